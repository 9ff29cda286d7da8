// The pass that finds the jumps across hanging faces, for the gradient.
#ifndef NSFR_OPERATORS_STAGE_HANGING_HANGING_JUMPS_H_
#define NSFR_OPERATORS_STAGE_HANGING_HANGING_JUMPS_H_

#include "operators/pass/binding.h"
#include "operators/stage/hanging/mortars.h"

namespace nsfr {

// Writes the half jumps of the variables z that the viscous terms
// differentiate:
//
//   on the small side   Delta_m = ((I z)_m - z_m) / 2,
//   on the large side   Delta_j = -(I^T (omega Delta))_j / omega_j.
//
// Here I interpolates from the large face's nodes j to the small faces' nodes
// m, and omega are the quadrature weights of each side, scaled to one sum. The
// viscous flux of HangingFluxes is the adjoint of this, so the viscous terms
// keep their proof of stability.
class HangingJumps {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    return {.name = "hanging jumps",
            .phase = Phase::kGradient,
            .exchanges = {element.storage.viscous != Trace::kNone
                              ? static_cast<const FieldSpec*>(&kViscousTraces)
                              : &kState},
            .writes = {&kHangingJumps}};
  }

  explicit HangingJumps(Binding& binding)
      : element_(binding.space().element()),
        mortars_(binding.workspace().Shared<Mortars>()),
        traces_(binding.Declares(kViscousTraces)
                    ? binding.Exchange(kViscousTraces)
                    : binding.Exchange(kState)),
        jumps_(binding.Write(kHangingJumps)) {}

  void RunOnHangingFaces(int batch, int thread) {
    traces_.GatherSides(batch, jumps_[batch]);
    mortars_.kernels().half_jumps(element_, mortars_.Of(batch, thread),
                                  jumps_[batch]);
  }

  // ViscousPass takes the jumps from here.
  void Run(const Visit& /*visit*/) {}

 private:
  const ReferenceElement& element_;
  Mortars& mortars_;
  FaceHandle<States> traces_;
  Handle<OnHanging<States>> jumps_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_HANGING_HANGING_JUMPS_H_
