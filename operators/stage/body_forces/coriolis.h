// The Coriolis force. The centrifugal force is a part of the potential.
#ifndef NSFR_OPERATORS_STAGE_BODY_FORCES_CORIOLIS_H_
#define NSFR_OPERATORS_STAGE_BODY_FORCES_CORIOLIS_H_

#include "operators/pass/binding.h"
#include "operators/pass/fields.h"
#include "operators/pass/step_rate.h"
#include "operators/stage/body_forces/body_force_kernels.h"

namespace nsfr {

// The pass that adds the Coriolis force of a rotating frame to the residual r:
//
//   r_momentum -= W J 2 rho omega x q.
//
// Here W J is the quadrature weight times the Jacobian, and omega the frame's
// angular velocity. The velocity q is the entropy-projected one, so the force
// makes no entropy. The pass must follow ConvectiveTerms.
class Coriolis {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    return {.name = "Coriolis force",
            .phase = Phase::kResidual,
            .reads = {&PrimitivesField(element), &kResidual},
            .writes = {&kResidual, &kMeasuredRates}};
  }

  explicit Coriolis(Binding& binding)
      : space_(binding.space()),
        rotation_(binding.workspace().forcing.rotation.value_or(Point{})),
        primitives_(binding.Read(PrimitivesField(space_.element()))),
        residual_(binding.Write(kResidual)),
        rate_(binding, MeasuredRates::kResponse) {
    Fill(response_.batch(0), space_.lanes(),
         MeasuredRates::kLastingFactor * 2 * Distance(rotation_));
  }

  void Run(const Visit& visit) {
    kernels_.coriolis(space_.element(), visit.metrics, rotation_,
                      primitives_[visit], residual_[visit]);
    rate_.Report(visit, Lanes(response_.batch(0)));
  }

 private:
  const Space& space_;
  BodyForceKernels kernels_ = SelectKernels<BodyForceKernels>(space_.scheme());
  Point rotation_;
  Handle<Nodal<const Primitives>> primitives_;
  Handle<Nodal<States>> residual_;
  StepRate rate_;
  Field response_{1, 1, 1, space_.format()};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BODY_FORCES_CORIOLIS_H_
