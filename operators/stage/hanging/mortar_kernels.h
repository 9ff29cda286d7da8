// The kernels of a batch of hanging faces. HangingFluxes and HangingJumps give
// the formulas. Side 0 of a view is the large face.
#ifndef NSFR_OPERATORS_STAGE_HANGING_MORTAR_KERNELS_H_
#define NSFR_OPERATORS_STAGE_HANGING_MORTAR_KERNELS_H_

#include "mesh/mesh.h"
#include "operators/element/views.h"
#include "operators/stage/hanging/mortar_maps.h"

namespace nsfr {

// What all these kernels take.
struct Mortar {
  const MortarMaps& maps;
  int split;  // See FaceLink.
  // Scratch memory.
  Facial<States> between;
  OnHanging<States> spare;
};

// What the convective flux is formed from.
struct MortarStates {
  OnHanging<const Primitives> traces;
  // The potential less the hub's, or empty if there is none.
  OnHanging<const Numbers<1>> potential;

  // The members below are written by MortarKernels::find_states.
  Facial<States> deviations;  // The large side's entropy variables less v_h.
  // The hub at the first node of side 0, and the mortar states on the others.
  OnHanging<Primitives> states;
  // For a gas, what was added to each mortar state's first entropy variable,
  // over the entropy that a unit of diffusion along the large face takes.
  OnHanging<Numbers<1>> shifts;
  Lanes first_order;  // 1 in the lanes that take I_0, and else 0.
};

// The two-point fluxes between each node and the hub.
struct HubFluxes {
  OnHanging<const States> of_nodes;
  PerElement<const States> excess;  // What the hub sees beyond those, in all.
  Lanes::Const area;                // The large face's.
};

struct MortarKernels {
  void (*find_states)(const ReferenceElement& element, const Mortar& mortar,
                      const MortarStates& states);

  // Writes side 0 of `fluxes`, whose other sides hold the face fluxes f*.
  void (*large_flux)(const ReferenceElement& element, const Mortar& mortar,
                     const MortarStates& states, const HubFluxes& hub,
                     OnHanging<States> fluxes);

  // Replaces the values on all sides by their half jumps.
  void (*half_jumps)(const ReferenceElement& element, const Mortar& mortar,
                     OnHanging<States> values);

  // From each side's `own` outward viscous flux, writes the viscous `part` of
  // the numerical flux, and adds it to `fluxes`. It overwrites `own`.
  void (*add_viscous)(const ReferenceElement& element, const Mortar& mortar,
                      OnHanging<ViscousFluxes> own, OnHanging<States> part,
                      OnHanging<States> fluxes);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_HANGING_MORTAR_KERNELS_H_
