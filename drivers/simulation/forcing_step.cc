#include "drivers/simulation/forcing_step.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"

namespace nsfr {

namespace {

// A formula that asks throughout a step for steps this much shorter is noise.
constexpr double kNoiseRatio = 1e-5;

// The most that a sine may turn in a step. A stated rule keeps its own steps
// for longer, and a fixed step warns only where the error is plain to see.
double AngleFor(const StepperOptions& stepping) {
  const double fine =
      std::min(std::pow(0.01, 1.0 / stepping.tableau.order), 0.4);
  if (stepping.rule == StepRule::kFixed) return std::min(6 * fine, 1.6);
  return stepping.rule == StepRule::kStable ? fine : 1.5 * fine;
}

}  // namespace

ForcingStep::ForcingStep(const Space& space, const Forcing& forcing,
                         const StepperOptions& stepping, double end)
    : rule_(stepping.rule), end_(end) {
  Resolution resolution = {.angle = AngleFor(stepping),
                           .order = stepping.tableau.order,
                           .end = end,
                           .fixed = rule_ == StepRule::kFixed};
  const auto follow = [&](std::string name, const auto& function,
                          std::optional<int> boundary, bool has_rates) {
    if (function.steady || function.expression == nullptr) return;
    resolution.responds = has_rates || boundary.has_value();
    formulas_.push_back({std::move(name),
                         has_rates,
                         {space, boundary, function.expression, resolution}});
  };
  follow("the source", forcing.source, std::nullopt, false);
  follow("the source", forcing.state_source, std::nullopt, true);
  follow("the sponge", forcing.sponge, std::nullopt, true);
  for (int b = 0; b < std::ssize(forcing.boundaries); ++b) {
    follow(absl::StrCat("the condition on \"", space.mesh().boundary_names()[b],
                        "\""),
           forcing.boundaries[b].values, b, false);
  }
}

std::optional<double> ForcingStep::TimeToMeasureRates(double time) {
  const double blur = Blur(time, 1);
  for (Formula& formula : formulas_) {
    if (formula.has_rates && formula.step.MaySwitch(time - blur, time + blur))
      return time + blur;
  }
  return std::nullopt;
}

// Error control shortens the step itself, until the formula is no noise to it.
bool ForcingStep::IsNoise(FormulaStep& formula, double time, double dt,
                          double needed) const {
  const double least = kNoiseRatio * dt;
  const auto is_fast_at = [&](double share) {
    const double later = time + share * dt;
    return formula.Bound(later, dt).Reach(later) < least;
  };
  return rule_ != StepRule::kTolerance && needed < least && is_fast_at(0.382) &&
         is_fast_at(0.854);
}

StepBound ForcingStep::Bound(double time, double dt) {
  if (time >= end_) return {};
  if (std::isinf(dt)) dt = end_ - time;
  StepBound bound;
  for (Formula& formula : formulas_) {
    StepBound own = formula.step.Bound(time, dt);
    const double reach = own.Reach(time);
    const bool is_noise = IsNoise(formula.step, time, dt, reach);
    if (is_noise) own = {reach};
    if (is_noise || (rule_ == StepRule::kFixed && own.longest < dt)) {
      if (!worst_ || own.longest / dt < worst_->needed / worst_->dt)
        worst_ = {formula.name, time, dt, own.longest};
      own.longest = std::numeric_limits<double>::infinity();
    }
    own.can_switch = formula.step.can_switch();
    bound.Tighten(own);
  }
  return bound;
}

std::optional<std::string> ForcingStep::Warning() const {
  if (!worst_) return std::nullopt;
  return absl::StrFormat(
      "the step %.3g is too long for %s, whose formulas need steps below %.3g "
      "near t = %.6g. %s",
      worst_->dt, worst_->name, worst_->needed, worst_->time,
      rule_ == StepRule::kFixed
          ? "Leave out time.step, so that the steps follow them, or shorten it"
          : "The stages sample them as noise. To hold each value for a time T, "
            "write T*floor(t/T) for t");
}

}  // namespace nsfr
