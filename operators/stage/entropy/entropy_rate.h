// The pass that adds a stage's term to relaxation's estimate e of a step's
// change in entropy:
//
//   e += dt b v^T r.
//
// Here dt is the step, b the stage's Runge-Kutta weight, v the entropy
// variables, and r = (M + K) du/dt the residual, where M is the mass matrix and
// K the flux reconstruction correction.
//
// With the L2 projection and a nonzero K, the entropy's true rate is only
// v^T M du/dt. That part then goes to e, and v^T K du/dt to
// StepSums::kCorrection. In that case the pass needs du/dt, so it follows
// InverseMass.
#ifndef NSFR_OPERATORS_STAGE_ENTROPY_ENTROPY_RATE_H_
#define NSFR_OPERATORS_STAGE_ENTROPY_ENTROPY_RATE_H_

#include <array>

#include "operators/pass/binding.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

class EntropyRate {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    return {.name = "entropy rate",
            .phase = Phase::kResidual,
            .reads = {&PrimitivesField(element), &kResidual,
                      If(element.has_k_term(), kRhs)},
            .writes = {&kStepSums},
            .needs_step = true};
  }

  explicit EntropyRate(Binding& binding)
      : space_(binding.space()),
        kernels_(SelectKernels<PointKernels>(space_.scheme())),
        primitives_(binding.Read(PrimitivesField(binding.space().element()))),
        residual_(binding.Read(kResidual)),
        sums_(binding.Write(kStepSums)) {
    if (binding.Declares(kRhs)) rhs_ = binding.Read(kRhs);
  }

  void Run(const Visit& visit) {
    const double weight = visit.task.stage->weight;
    if (weight == 0) return;
    const Scalars rates = rates_[visit.thread].data;
    const int lanes = space_.lanes();
    Scalars estimate = space_.Component(sums_[visit], StepSums::kEstimate).data;
    if (rhs_.empty()) {
      kernels_.entropy_rate(space_.element(), primitives_[visit],
                            residual_[visit], Lanes(rates));
      for (int lane = 0; lane < lanes; ++lane)
        estimate[lane] += weight * rates[lane];
      return;
    }
    kernels_.entropy_rates(space_.element(), visit.metrics, primitives_[visit],
                           residual_[visit], rhs_[visit],
                           PerElement<Numbers<2>>(rates));
    Scalars correction =
        space_.Component(sums_[visit], StepSums::kCorrection).data;
    for (int lane = 0; lane < lanes; ++lane) {
      const double true_rate = rates[lanes + lane];
      estimate[lane] += weight * true_rate;
      correction[lane] += weight * (rates[lane] - true_rate);
    }
  }

 private:
  const Space& space_;
  PointKernels kernels_;
  Handle<Nodal<const Primitives>> primitives_;
  Handle<Nodal<const States>> residual_;
  Handle<Nodal<const States>> rhs_;
  Handle<PerElement<StepSums>> sums_;
  Scratch<PerElement<Numbers<2>>> rates_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_ENTROPY_ENTROPY_RATE_H_
