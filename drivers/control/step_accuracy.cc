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

void StepAccuracy::Start() {
  MeasureVariation();
  greatest_variation_ = variation_ = MeasureVariation();
}

void StepAccuracy::Save(SavedValues& saved) const {
  saved.Set("step_accuracy/mean_state", mean_);
  saved.Set("step_accuracy/variation", variation_);
  saved.Set("step_accuracy/greatest_variation", greatest_variation_);
  saved.Set("step_accuracy/steps", steps_);
  for (const auto& [key, step] : kSavedSteps)
    saved.Set(key, std::vector{(this->*step).error, (this->*step).time,
                               (this->*step).dt});
}

void StepAccuracy::Resume(const SavedValues& saved) {
  if (saved.List("step_accuracy/mean_state").size() != mean_.size())
    return Start();
  mean_ = saved.List("step_accuracy/mean_state");
  variation_ = saved.Real("step_accuracy/variation");
  greatest_variation_ = saved.Real("step_accuracy/greatest_variation");
  steps_ = saved.Integer("step_accuracy/steps");
  for (const auto& [key, step] : kSavedSteps) {
    if (const std::vector<double> list = saved.List(key); list.size() == 3)
      this->*step = {list[0], list[1], list[2]};
  }
}

absl::Status StepAccuracy::AfterStep(const Stepper& stepper) {
  // Judging an explicit step costs about as much as taking it.
  constexpr int kExplicitStepsPerSample = 64;
  if (implicit_ || stepper.state().steps % kExplicitStepsPerSample == 0)
    Judge(stepper.state(), stepper.last_error());
  return absl::OkStatus();
}

double StepAccuracy::MeasureVariation() {
  const Scheme& scheme = space_.scheme();
  const size_t variables = mean_.size();
  const bool has_sizes = !scheme.traits().positives.empty();
  space_.ForEachElement([&](Slot slot, int /*thread*/) {
    const std::vector<double> values = state_.Get(slot);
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

void StepAccuracy::Judge(const StepperState& progress, double error) {
  variation_ = MeasureVariation();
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
