// How a pass limits the time step.
#ifndef NSFR_OPERATORS_PASS_STEP_RATE_H_
#define NSFR_OPERATORS_PASS_STEP_RATE_H_

#include "operators/pass/binding.h"

namespace nsfr {

// Adds the rate at which one pass's term acts to kMeasuredRates, from which the
// step's limit follows. The pass must list that field in its `writes`.
class StepRate {
 public:
  StepRate(const Binding& binding, MeasuredRates::Kind kind)
      : space_(binding.space()),
        rates_(binding.Write(kMeasuredRates)),
        kind_(kind),
        adds_(binding.workspace().reported_rates[kind]) {
    binding.workspace().reported_rates.set(kind);
  }

  // Takes the greatest rate in each element of the visited batch. Call it in
  // every visit whose task `measures_rates`; in others it does nothing.
  void Report(const Visit& visit, Lanes::Const rate) const {
    if (!visit.task.measures_rates) return;
    const Scalars sum = space_.Component(rates_[visit], kind_).data;
    for (int lane = 0; lane < space_.lanes(); ++lane)
      sum[lane] = rate.data[lane] + (adds_ ? sum[lane] : 0.0);
  }

 private:
  const Space& space_;
  Handle<PerElement<MeasuredRates>> rates_;
  MeasuredRates::Kind kind_;
  bool adds_;  // Whether an earlier pass reports a rate of this kind.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_STEP_RATE_H_
