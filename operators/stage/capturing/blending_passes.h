// The passes that find a stage's blending factors, and the one that applies the
// fading of the correction to its residual. The factors follow from the stage's
// input, so neither a retry nor a checkpoint needs to keep them.
#ifndef NSFR_OPERATORS_STAGE_CAPTURING_BLENDING_PASSES_H_
#define NSFR_OPERATORS_STAGE_CAPTURING_BLENDING_PASSES_H_

#include "operators/pass/binding.h"
#include "operators/stage/capturing/indicator.h"
#include "operators/stage/entropy/projection_passes.h"

namespace nsfr {

// The pass that writes each element's blending factor to kBlending. Indicator
// gives the formula.
class ShockIndicator {
 public:
  // The pass runs in the stage's first sweep, whichever phase that is.
  static Declaration Declare(const ReferenceElement& element) {
    const bool traces = element.storage.convective != Trace::kNone;
    return {.name = "shock indicator",
            .phase = traces                        ? Phase::kTraces
                     : element.scheme.is_viscous() ? Phase::kGradient
                                                   : Phase::kResidual,
            .reads = {&kState},
            .writes = {&kBlending}};
  }

  explicit ShockIndicator(Binding& binding)
      : indicator_(binding.workspace().Shared<Indicator>()),
        state_(binding.Read(kState)),
        blending_(binding.Write(kBlending)) {}

  void Run(const Visit& visit) {
    indicator_.Apply(state_[visit], visit.batch, visit.thread,
                     blending_[visit]);
  }

 private:
  Indicator& indicator_;
  Handle<Nodal<const States>> state_;
  Handle<Lanes> blending_;
};

// The pass that fades out the flux reconstruction correction in the residual r
// of a troubled element. Along each axis,
//
//   r <- (I + beta (G^T - I)) r,  with beta = min(4 alpha, 1).
//
// Here alpha is the blending factor, and G the filter for which
// M + K = G^T M G. This is the transpose of the fading in Projection. The pass
// must follow EntropyRate, which multiplies the faded entropy variables by the
// unfaded residual.
class FadedResidual {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "faded residual",
            .phase = Phase::kResidual,
            .reads = {&kBlending, &kResidual},
            .writes = {&kResidual}};
  }

  explicit FadedResidual(Binding& binding)
      : space_(binding.space()),
        blending_(binding.Read(kBlending)),
        residual_(binding.Write(kResidual)) {}

  void Run(const Visit& visit) {
    if (!space_.AnyPositive(blending_[visit])) return;
    const ReferenceElement& element = space_.element();
    kernels_.fade(element, element.filters.forward_transposed, blending_[visit],
                  residual_[visit], residual_[visit]);
  }

 private:
  const Space& space_;
  BlendKernels kernels_ = SelectKernels<BlendKernels>(space_.scheme());
  Handle<Lanes::Const> blending_;
  Handle<Nodal<States>> residual_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CAPTURING_BLENDING_PASSES_H_
