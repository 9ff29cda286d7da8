#include "drivers/control/forcing_step.h"

#include <algorithm>
#include <array>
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

// Sums, products and choices keep their inputs' variation in time apart.
bool MixesTimeAndState(const Expression& expression) {
  using enum Operation;
  constexpr std::array kKeepApart = {kNegate, kAdd, kSubtract, kMultiply,
                                     kAnd,    kOr,  kSelect};
  constexpr int kBoth = Term::kOnTime | Term::kOnState;
  return std::ranges::any_of(
      expression.Needed(expression.OutputTerms()), [&](int at) {
        const Term& term = expression.terms()[at];
        return (term.depends & kBoth) == kBoth &&
               std::ranges::count(kKeepApart, term.operation) == 0;
      });
}

}  // namespace

ForcingStep::ForcingStep(const Space& space, const Forcing& forcing,
                         const StepperOptions& stepping, double end,
                         FlowSystem* system)
    : space_(space),
      system_(system),
      rule_(stepping.rule),
      resolution_{.angle = AngleFor(stepping),
                  .order = stepping.tableau.order,
                  .end = end,
                  .fixed = rule_ == StepRule::kFixed} {
  const auto follow = [&](std::string name, const auto& function,
                          std::optional<int> boundary, bool has_rates) {
    if (function.steady || function.expression == nullptr) return;
    TimeResolution resolution = resolution_;
    resolution.responds = has_rates || boundary.has_value();
    formulas_.push_back({std::move(name),
                         has_rates,
                         {space, boundary, function.expression, resolution}});
    if (formulas_.back().step.HasWhiteNoise())
      white_noise_ = formulas_.back().name;
  };
  follow("the source", forcing.source, std::nullopt, false);
  follow("the source", forcing.state_source, std::nullopt, true);
  follow("the sponge", forcing.sponge, std::nullopt, true);
  for (int b = 0; b < std::ssize(forcing.boundaries); ++b) {
    follow(absl::StrCat("the condition on \"", space.mesh().boundary_names()[b],
                        "\""),
           forcing.boundaries[b].values, b, false);
  }
  if (const auto& source = forcing.state_source.expression;
      source != nullptr && MixesTimeAndState(*source))
    mixed_ = source;
}

void ForcingStep::Configure(StepperOptions& options) {
  if (!empty())
    options.forcing = [this](double time, double dt) {
      return Bound(time, dt);
    };
}

absl::Status ForcingStep::BeforeStep(const Stepper& stepper) {
  const std::optional<double> time = TimeToMeasureRates(stepper.state().time);
  return time ? system_->MeasureRates(*time) : absl::OkStatus();
}

void ForcingStep::Save(SavedValues& saved) const {
  if (!worst_) return;
  saved.Set("forcing_step/worst_formula", worst_->name);
  saved.Set("forcing_step/worst_step",
            std::vector{worst_->time, worst_->dt, worst_->needed});
}

void ForcingStep::Resume(const SavedValues& saved) {
  if (const std::vector<double> list = saved.List("forcing_step/worst_step");
      list.size() == 3)
    worst_ = {saved.Text("forcing_step/worst_formula"), list[0], list[1],
              list[2]};
}

std::optional<double> ForcingStep::TimeToMeasureRates(double time) {
  const double blur = SwitchTolerance(time, 1);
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
  if (time >= resolution_.end) return {};
  if (std::isinf(dt)) dt = resolution_.end - time;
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
  if (white_noise_) {
    return absl::StrCat(
        *white_noise_,
        " draws new random numbers at every stage, so their effect depends on "
        "the step. To hold each for a time T, write floor(t/T) for t in the "
        "seed");
  }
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

// The source at that state is a formula in t alone, so this takes the steps
// that it would ask for. A source that tracks the state switches just where the
// run starts or ends, which is no pulse.
std::optional<std::string> ForcingStep::WarningAtState(
    absl::Span<const double> state, const StepperState& progress) const {
  constexpr double kMuchShorter = 0.2;
  constexpr double kStepsAtEnds = 2;
  FormulaStep followed(space_, std::nullopt, mixed_, resolution_);
  FormulaStep at_state(
      space_, std::nullopt,
      std::make_shared<const Expression>(mixed_->AtState(state)), resolution_);
  const double dt = progress.longest_step;
  double time = kStepsAtEnds * dt;
  // A formula that the run sampled as noise would ask for countless steps.
  for (int64_t steps = 0; kMuchShorter * static_cast<double>(steps) <
                              static_cast<double>(progress.steps) &&
                          time < progress.time - kStepsAtEnds * dt;
       ++steps) {
    const double taken = std::min(dt, followed.Bound(time, dt).Reach(time));
    const StepBound needed = at_state.Bound(time, taken);
    if (needed.longest < kMuchShorter * taken) {
      return absl::StrFormat(
          "the source has a pulse near t = %.6g whose timing depends on the "
          "state, so the steps cannot foresee it and may pass over it. Time it "
          "by t alone, or set time.step well below the pulse's length",
          time);
    }
    time += std::max(std::min(taken, needed.Reach(time)),
                     SwitchTolerance(time, dt));
  }
  return std::nullopt;
}

}  // namespace nsfr
