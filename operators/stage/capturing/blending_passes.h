// The passes that find a stage's blending factors, and the one that applies the
// fading of the correction to its residual. The factors follow from the stage's
// input, so neither a retry nor a checkpoint needs to keep them.
#ifndef NSFR_OPERATORS_STAGE_CAPTURING_BLENDING_PASSES_H_
#define NSFR_OPERATORS_STAGE_CAPTURING_BLENDING_PASSES_H_

#include "operators/pass/binding.h"
#include "operators/stage/capturing/indicator.h"
#include "operators/stage/entropy/projection_passes.h"

namespace nsfr {

class ShockIndicator {
 public:
  // It joins the stage's first sweep.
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
    indicator_.Apply(state_[visit], visit.thread, blending_[visit]);
  }

 private:
  Indicator& indicator_;
  Handle<Nodal<const States>> state_;
  Handle<Lanes> blending_;
};

// The transpose of the fading in the projection. It follows the entropy's rate,
// which is that of the faded variables with the residual as it was.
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
