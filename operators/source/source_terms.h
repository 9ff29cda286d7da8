// The pass that adds a source of place and time to the residual.
#ifndef NSFR_OPERATORS_SOURCE_SOURCE_TERMS_H_
#define NSFR_OPERATORS_SOURCE_SOURCE_TERMS_H_

#include "operators/pass/binding.h"
#include "operators/space/sampled_function.h"

namespace nsfr {

inline constexpr Declared<Nodal<States>> kSourceValues("source",
                                                       Lifetime::kStage);

class SourceTerms {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "source",
            .phase = Phase::kResidual,
            .reads = {&kSourceValues},
            .writes = {&kSourceValues, &kResidual},
            .own_values_per_node = std::tuple_size_v<Point>};
  }

  explicit SourceTerms(Binding& binding)
      : space_(binding.space()),
        function_(binding.workspace().forcing.source, space_.threads()),
        values_(binding.Write(kSourceValues)),
        residual_(binding.Write(kResidual)) {
    function_.AddNodes(space_);
  }

  void SetTime(double time) {
    function_.Update(time, space_.lanes(), values_.field());
  }

  void Run(Visit& visit) {
    space_.batch_kernels().add_source(space_.element(), visit.metrics,
                                      values_[visit], residual_[visit],
                                      visit.residual_started);
    visit.residual_started = true;
  }

 private:
  const Space& space_;
  SampledFunction function_;
  Handle<Nodal<States>> values_;
  Handle<Nodal<States>> residual_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOURCE_SOURCE_TERMS_H_
