#include "drivers/control/step_accuracy.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "operators/element/inputs.h"
#include "operators/space/reductions.h"

namespace nsfr {

namespace {

// A step is doubtful if its error is this share of the flow's variation.
constexpr double kDoubtfulShare = 5e-3;

// An estimate below this may be the round-off of Newton's method.
constexpr double kLeastError = 1e-11;

// The flow has settled once the error is this share of the worst.
constexpr double kSettledShare = 1e-3;

// The first steps of a viscous run pass over the decay of its stiffest modes.
constexpr int kStartingSteps = 3;

}  // namespace

StepAccuracy::StepAccuracy(const Space& space, const Field& state)
    : space_(space) {
  MeasureVariation(state);
  greatest_variation_ = variation_ = MeasureVariation(state);
}

double StepAccuracy::MeasureVariation(const Field& state) {
  const Scheme& scheme = space_.scheme();
  const size_t variables = mean_.size();
  const bool has_sizes = !scheme.traits().positives.empty();
  space_.ForEachElement([&](Slot slot, int /*thread*/) {
    const std::vector<double> values = state.Get(slot);
    std::vector<double> sizes = values;
    std::vector<double> sums(variables + 1);
    for (size_t i = 0; i < values.size(); ++i) {
      const size_t v = i % variables;
      if (v == 0 && has_sizes) ToTypicalSizes(scheme, 0, &sizes[i]);
      const double size = has_sizes ? sizes[i] : 1 + std::abs(values[i]);
      sums[v] += values[i];
      sums[variables] += std::pow((values[i] - mean_[v]) / size, 2);
    }
    sums_.Set(slot, sums);
  });
  std::vector<double> totals(variables + 1);
  SumOverMesh(space_, sums_, absl::MakeSpan(totals));
  const double nodes =
      static_cast<double>(space_.mesh().size()) * space_.element().nodes;
  for (size_t v = 0; v < variables; ++v) mean_[v] = totals[v] / nodes;
  return std::sqrt(totals[variables] / nodes / static_cast<double>(variables));
}

void StepAccuracy::AfterStep(const Field& state, const StepperState& progress,
                             double error) {
  variation_ = MeasureVariation(state);
  greatest_variation_ = std::max(greatest_variation_, variation_);
  steps_ = progress.steps;
  last_ = {error, progress.time, progress.dt};
  if (error > worst_.error) worst_ = last_;
  if (steps_ > kStartingSteps && error > worst_after_start_.error)
    worst_after_start_ = last_;
}

std::optional<std::string> StepAccuracy::Warning() const {
  const bool viscous = space_.scheme().is_viscous();
  const Step& worst =
      viscous && steps_ > 2 * kStartingSteps ? worst_after_start_ : worst_;
  if (worst.error < std::max(kDoubtfulShare * greatest_variation_, kLeastError))
    return std::nullopt;
  // With no viscosity, a flow that has faded away was damped by the steps.
  const bool faded = !viscous && variation_ < 0.1 * greatest_variation_;
  if (last_.error < kSettledShare * worst_.error && !faded) return std::nullopt;
  return absl::StrFormat(
      "the steps are too long to follow the flow: that of %.3g to t = "
      "%.6g has an error of about %.2g%% of the flow's variation. Set "
      "time.tolerance=1e%d",
      worst.dt, worst.time, 100 * worst.error / greatest_variation_,
      std::max(
          static_cast<int>(std::floor(std::log10(greatest_variation_))) - 4,
          -13));
}

}  // namespace nsfr
