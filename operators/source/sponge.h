// The pass that adds strength (state - u), which absorbs waves.
#ifndef NSFR_OPERATORS_SOURCE_SPONGE_H_
#define NSFR_OPERATORS_SOURCE_SPONGE_H_

#include <algorithm>
#include <tuple>

#include "operators/pass/binding.h"
#include "operators/source/source_kernels.h"
#include "operators/space/sampled_function.h"

namespace nsfr {

inline constexpr Declared<Nodal<SpongeValues>> kSpongeValues("sponge",
                                                             Lifetime::kStage);

class Sponge {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "sponge",
            .phase = Phase::kResidual,
            .reads = {&kState, &kSpongeValues},
            .writes = {&kSpongeValues, &kResidual, &kMeasuredRates},
            .own_values_per_node = std::tuple_size_v<Point>};
  }

  explicit Sponge(Binding& binding)
      : space_(binding.space()),
        function_(Conservative(binding.workspace().forcing.sponge),
                  space_.threads()),
        state_(binding.Read(kState)),
        values_(binding.Write(kSpongeValues)),
        residual_(binding.Write(kResidual)),
        rates_(binding.Write(kMeasuredRates)) {
    function_.AddNodes(space_);
  }

  void SetTime(double time) {
    function_.Update(time, space_.lanes(), values_.field());
  }

  void Run(Visit& visit) {
    kernels_.add_sponge(space_.element(), visit.metrics, values_[visit],
                        state_[visit], residual_[visit],
                        visit.residual_started);
    visit.residual_started = true;
    if (visit.task.measures_rates) MeasureRate(visit);
  }

 private:
  PointFunction Conservative(PointFunction function) const {
    function.evaluate = [inputs = function.evaluate, &scheme = space_.scheme()](
                            const Point& x, double time, double* values) {
      inputs(x, time, values);
      scheme.model().ToConservative(scheme.dimension, values + 1);
    };
    return function;
  }

  void MeasureRate(const Visit& visit) {
    const ReferenceElement& element = space_.element();
    const int lanes = space_.lanes();
    Scalars most = space_.Component(rates_[visit], MeasuredRates::kSponge).data;
    Zero(most, lanes);
    for (int node = 0; node < element.nodes; ++node) {
      ConstScalars strength =
          values_[visit].data + space_.Size(node, SpongeValues::Size(element));
      for (int lane = 0; lane < lanes; ++lane)
        most[lane] = std::max<double>(most[lane], strength[lane]);
    }
  }

  const Space& space_;
  SourceKernels kernels_ = SelectSourceKernels(space_.scheme());
  SampledFunction function_;
  Handle<Nodal<const States>> state_;
  Handle<Nodal<SpongeValues>> values_;
  Handle<Nodal<States>> residual_;
  Handle<PerElement<MeasuredRates>> rates_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOURCE_SPONGE_H_
