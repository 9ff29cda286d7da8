// The terms that a potential, a rotating frame and an axis of symmetry add to
// the residual of a gas.
#ifndef NSFR_OPERATORS_STAGE_BODY_FORCES_BODY_FORCE_KERNELS_H_
#define NSFR_OPERATORS_STAGE_BODY_FORCES_BODY_FORCE_KERNELS_H_

#include "mesh/mesh.h"
#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"

namespace nsfr {

// What the kernel of a potential reads of one batch.
struct PotentialInputs {
  Nodal<const Numbers<1>> potential;
  Nodal<const Primitives> primitives;
  OnFaces<const Primitives> faces;  // Empty on Lobatto nodes.
  Lanes::Const blending;            // Empty unless an element is troubled.
};

// One side of a batch of hanging faces, and their hubs; see HangingFluxes.
struct HubPairs {
  BatchMetrics normals;  // With the side's cofactors as those of face `side`.
  int side;
  Facial<const Primitives> nodes;
  PerElement<const Primitives> hub;
  Facial<const Numbers<1>> potential;  // Less the hub's.
};

// Each kernel of a volume term adds to `residual`. The gas stands first in a
// state and in a Primitive, so one kernel serves it with any scalars.
struct BodyForceKernels {
  // See Potential. `terms` is scratch memory.
  void (*potential)(const ReferenceElement& element,
                    const BatchMetrics& metrics, const PotentialInputs& inputs,
                    Nodal<States> terms, Nodal<States> residual);

  // Turns the two-point `fluxes` between nodes and their hub into those that
  // the nodes see in a potential, with the potential energy counted in. What
  // the hub sees beyond them is added to `at_hub`, or subtracted for side 0.
  void (*potential_at_hub)(const ReferenceElement& element,
                           const HubPairs& pairs, Facial<States> fluxes,
                           PerElement<States> at_hub);
  // See Coriolis.
  void (*coriolis)(const ReferenceElement& element, const BatchMetrics& metrics,
                   const Point& rotation, Nodal<const Primitives> primitives,
                   Nodal<States> residual);

  // See HoopPressure.
  void (*hoop_pressure)(const ReferenceElement& element,
                        const BatchMetrics& metrics,
                        Nodal<const Primitives> primitives,
                        Nodal<States> residual);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BODY_FORCES_BODY_FORCE_KERNELS_H_
