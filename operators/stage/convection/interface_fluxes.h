// The pass that finds the numerical flux through each face between two
// elements:
//
//   f* = F(u-, u+) - D(u-, u+) / 2 - {f_v}.
//
// Here u- and u+ are the entropy-projected states on the two sides, F is the
// two-point flux, D the upwind dissipation, and {f_v} the mean of the two
// sides' viscous fluxes from ViscousPass.
#ifndef NSFR_OPERATORS_STAGE_CONVECTION_INTERFACE_FLUXES_H_
#define NSFR_OPERATORS_STAGE_CONVECTION_INTERFACE_FLUXES_H_

#include <array>

#include "operators/pass/binding.h"
#include "operators/stage/convection/face_kernels.h"
#include "operators/stage/convection/flux_cache.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

class InterfaceFluxes {
 public:
  static Declaration Declare(const ReferenceElement& element);

  explicit InterfaceFluxes(Binding& binding);

  void Begin(const Task& /*task*/) { recent_.Clear(); }
  void Run(const Visit& visit);

 private:
  void Compute(const Visit& visit, int face, Facial<States> flux);

  const Space& space_;
  FaceKernels kernels_;
  PointKernels point_kernels_;
  FaceHandle<Primitives> primitives_;
  FaceHandle<States> states_;  // Used only if no traces are stored.
  FaceHandle<ViscousFluxes> outer_viscous_;
  Handle<OnFaces<const ViscousFluxes>> inner_viscous_;
  FaceFluxHandle<OnSides<States>> fluxes_;
  FluxCache recent_{space_, fluxes_.upper};
  Scratch<Facial<States>> gathered_{space_};
  Scratch<Facial<Primitives>> outer_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CONVECTION_INTERFACE_FLUXES_H_
