// The pass that finds the numerical fluxes through hanging faces.
#ifndef NSFR_OPERATORS_STAGE_HANGING_HANGING_FLUXES_H_
#define NSFR_OPERATORS_STAGE_HANGING_HANGING_FLUXES_H_

#include "operators/pass/binding.h"
#include "operators/stage/body_forces/body_force_kernels.h"
#include "operators/stage/convection/face_kernels.h"
#include "operators/stage/entropy/point_kernels.h"
#include "operators/stage/hanging/mortars.h"

namespace nsfr {

// The large face has the nodes j, and the small ones together the nodes m. A
// are each side's own weighted cofactors, and omega its quadrature weights
// scaled to sum to 1. I interpolates from j to m.
//
// The mortar states are u~_m = u((I v)_m), for the large side's entropy
// variables v. A face on which one of them overshoots takes the first-order I_0
// for I. The hub is the state u_h = u(sum of omega_j v_j). With the two-point
// flux F, and f*_m the usual face flux from u~_m to u_m, out of the large
// element flow
//
//   Phi_j = F_j + (I^T r)_j + omega_j (sum of F_m - sum of F_j),
//   F_j = F(u_j, u_h; A_j),  F_m = F(u~_m, u_h; A_m),  r_m = f*_m - F_m.
//
// The face conserves, keeps a uniform flow, and makes just the entropy of a
// conforming one between u~_m and u_m. This is the mortar of Chan, Bencomo and
// Del Rey Fernandez, arXiv:2005.03237, with one hub for their pairs of nodes.
// docs/method.md has the terms for the pressure, the top mode, a potential and
// viscosity.
//
// The pass must follow InterfaceFluxes, whose fluxes it overwrites.
class HangingFluxes {
 public:
  static Declaration Declare(const ReferenceElement& element);
  explicit HangingFluxes(Binding& binding);

  void RunOnHangingFaces(int batch, int thread);
  void Run(const Visit& visit);

 private:
  OnHanging<const Primitives> GatherTraces(int batch, int thread);
  // Writes f* to the small sides, and returns the fluxes to the hub.
  HubFluxes PairFluxes(int batch, int thread, const MortarStates& states);

  const Space& space_;
  Mortars& mortars_;
  FaceKernels face_kernels_ = SelectKernels<FaceKernels>(space_.scheme());
  PointKernels point_kernels_ = SelectKernels<PointKernels>(space_.scheme());

  FaceHandle<Primitives> primitives_;
  FaceHandle<States> states_;  // Used only if no traces are stored.
  FaceHandle<ViscousFluxes> own_viscous_;
  Handle<OnHanging<States>> viscous_;
  Handle<OnHanging<States>> hanging_;
  FaceFluxHandle<OnSides<States>> fluxes_;

  Field cofactors_;
  Field areas_;
  Field potential_;  // Empty if there is none.
  BodyForceKernels potential_kernels_ = {};
  // The face nodes of a view in which all are the first point.
  std::vector<int> at_hub_ = std::vector(space_.element().face_nodes, 0);

  Scratch<OnHanging<States>> gathered_{space_};
  Scratch<OnHanging<Primitives>> traces_{space_};
  Scratch<OnHanging<Primitives>> mortar_states_{space_};
  Scratch<Facial<States>> deviations_{space_};
  Scratch<OnHanging<Numbers<1>>> shifts_{space_};
  Scratch<Lanes> first_order_{space_};
  Scratch<PerElement<States>> excess_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_HANGING_HANGING_FLUXES_H_
