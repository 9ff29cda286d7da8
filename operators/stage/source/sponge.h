// The pass that adds strength (state - u), which absorbs waves.
#ifndef NSFR_OPERATORS_STAGE_SOURCE_SPONGE_H_
#define NSFR_OPERATORS_STAGE_SOURCE_SPONGE_H_

#include <algorithm>
#include <tuple>

#include "operators/pass/binding.h"
#include "operators/space/sampled_function.h"
#include "operators/stage/source/source_kernels.h"

namespace nsfr {

class Sponge {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "sponge",
            .phase = Phase::kResidual,
            .reads = {&kState},
            .writes = {&kResidual, &kMeasuredRates}};
  }

  explicit Sponge(Binding& binding)
      : space_(binding.space()),
        function_(space_, binding.workspace().forcing.sponge,
                  SampledFunction::Nodes(space_)),
        state_(binding.Read(kState)),
        residual_(binding.Write(kResidual)),
        rates_(binding.Write(kMeasuredRates)) {}

  void SetTime(double time) { function_.SetTime(time); }

  void Run(Visit& visit) {
    function_.Evaluate(visit.batch, visit.thread, values_[visit.thread].data);
    const Lanes strongest =
        visit.task.measures_rates
            ? space_.Component(rates_[visit], MeasuredRates::kSponge)
            : Lanes();
    kernels_.add_sponge(space_.element(), visit.metrics, values_[visit.thread],
                        state_[visit], residual_[visit], visit.residual_started,
                        strongest);
    visit.residual_started = true;
  }

 private:
  const Space& space_;
  SourceKernels kernels_ = SelectKernels<SourceKernels>(space_.scheme());
  SampledFunction function_;
  Handle<Nodal<const States>> state_;
  Scratch<Nodal<SpongeValues>> values_{space_};
  Handle<Nodal<States>> residual_;
  Handle<PerElement<MeasuredRates>> rates_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_SOURCE_SPONGE_H_
