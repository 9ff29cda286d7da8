#include "integrators/stepper.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>

#include "absl/strings/str_format.h"
#include "integrators/implicit_method.h"
#include "integrators/step_controller.h"

namespace nsfr {
namespace {

// A step stretches by this fraction rather than leave a sliver before a stop.
constexpr double kStretch = 1e-6;

// A relaxed step that ends within this fraction of itself before a switch is
// declared to end on it.
constexpr double kSwitchShortfall = 1e-9;

// Time has stopped advancing once this many steps in a row are each this much
// shorter than the longest so far.
constexpr int kCrawlingStepLimit = 1000;
constexpr double kCrawlingRatio = 1e-5;

constexpr int kInaccurateRetryLimit = 50;

// An error estimate below this is round-off, and says nothing of stability.
constexpr double kBlindError = 1e-14;

// A jump in the initial state makes waves faster than any that it holds. So the
// first stable step is short, and each may be only so much longer than the
// last.
constexpr double kFirstStableFraction = 0.25;
constexpr double kStableGrowth = 1.25;

// A stable step is repeated if it proves this much too long for its own result,
// unless a limiter acted: that leaves single nodes with fleeting, fast waves.
constexpr double kStableOverrun = 1.5;

// The stable step is first measured after about so many evaluations. The wait
// then doubles, until it is the given number of times as long.
constexpr int kEvaluationsBeforeMeasuring = 500;
constexpr int kLongestWait = 16;

}  // namespace

Stepper::Stepper(System& system, const StepperOptions& options,
                 const StepperState& state)
    : system_(system),
      options_(options),
      state_(state),
      method_(options.tableau,
              options.relaxation != Relaxation::kNone || options.compensated,
              options.rule == StepRule::kTolerance, options.coarser) {
  system_.Reserve(method_.registers());
}

Stepper::Stepper(System& system, ImplicitMethod& method,
                 const StepperOptions& options, const StepperState& state)
    : system_(system),
      options_(options),
      state_(state),
      method_(options.tableau, false, false),
      implicit_(&method) {}

Register Stepper::Result() const {
  return implicit_ != nullptr ? implicit_->result() : method_.result();
}

std::string Stepper::Trouble() const {
  const std::string place = system_.LocateTrouble();
  return place.empty() ? "" : "; " + place;
}

absl::Status Stepper::Stalled(double dt) const {
  return absl::AbortedError(absl::StrFormat(
      "time has stopped advancing at t = %.10g: the step has fallen to "
      "%.3g%s%s%s",
      state_.time, dt, Trouble(),
      last_failure_.ok() ? "" : ". The last attempt to fail did so because ",
      last_failure_.message()));
}

bool Stepper::Reached(double stop) const {
  return state_.time >= stop - (options_.overshoot ? kStretch * state_.dt : 0);
}

double Stepper::ProposedStep() const {
  const double dt = StepOfRule();
  if (!options_.forcing) return dt;
  return std::min(dt, options_.forcing(state_.time, dt).longest);
}

double Stepper::StepOfRule() const {
  switch (options_.rule) {
    case StepRule::kFixed:
      return options_.value;
    case StepRule::kCfl:
      return std::min(options_.value * system_.Limits().unit_cfl,
                      system_.LongestStep());
    case StepRule::kStable: {
      const double longest =
          std::min({options_.value * state_.limit_ratio *
                        system_.StableStep(kStateRegister),
                    options_.max_step, system_.LongestStep()});
      return state_.next_dt > 0 ? std::min(state_.next_dt, longest)
                                : kFirstStableFraction * longest;
    }
    case StepRule::kTolerance:
      break;
  }
  return std::min(state_.next_dt > 0 ? state_.next_dt : system_.Limits().safe,
                  system_.LongestStep());
}

absl::Status Stepper::Step(double stop) {
  if (state_.crawling_steps >= kCrawlingStepLimit) {
    return Stalled(state_.gamma * state_.dt);
  }
  const bool follows_limit = options_.rule == StepRule::kStable;
  if (follows_limit) MeasureLimitIfDue();
  const double estimate =
      follows_limit ? system_.StableStep(kStateRegister) : 0;
  const double of_rule = StepOfRule();
  double dt = of_rule;
  bool cut_short = false;
  const auto land_within = [&](double remaining) {
    if (dt * (1 + kStretch) < remaining) return;
    cut_short |= dt > remaining;
    dt = remaining;
  };
  if (std::isinf(dt) || !options_.overshoot) land_within(stop - state_.time);
  bound_ = options_.forcing ? options_.forcing(state_.time, dt) : StepBound();
  // A stop may lie within a pulse, so it is met as exactly as a switch is. A
  // switch that comes before it only by round-off is at the stop.
  if (bound_.can_switch && !options_.overshoot &&
      bound_.next_switch >= (1 - kSwitchMargin / 2) * stop)
    bound_.next_switch = stop;
  const bool resolves = bound_.longest * (1 + kStretch) < dt;
  if (resolves) {
    dt = bound_.longest;
    cut_short = false;
  }
  if (options_.overshoot || bound_.next_switch <= stop)
    land_within(bound_.next_switch - state_.time);
  for (int failed = 0, inaccurate = 0;; cut_short = false) {
    if (!(state_.time + dt > state_.time) ||
        inaccurate > kInaccurateRetryLimit) {
      return Stalled(dt);
    }
    const absl::StatusOr<Attempt> attempt = Try(dt);
    if (attempt.ok() && attempt->accurate) {
      Record(*attempt, dt, stop);
      if (follows_limit)
        AgeLimitRatio(estimate, attempt->sums.limited ||
                                    attempt->sums.captured ||
                                    failed + inaccurate > 0);
      // A step cut to meet a stop says little about the one that follows.
      if (!cut_short) PlanNextStep(dt, attempt->sums.error);
      if (resolves && failed + inaccurate == 0) KeepStepOfRule(of_rule);
      return absl::OkStatus();
    }
    if (attempt.ok()) {
      ++inaccurate;
      dt *= options_.rule == StepRule::kStable
                ? 0.5
                : StepFactor(attempt->sums.error / options_.value, 0,
                             options_.tableau.embedded_order);
    } else if (failed++ < options_.max_retries) {
      last_failure_ = attempt.status();
      dt /= 2;
    } else {
      // A state that is not physical has its place, but a missing root has
      // none.
      const bool no_root = absl::IsNotFound(attempt.status());
      return absl::AbortedError(absl::StrFormat(
          "step %d from t = %.10g failed (dt = %.3g after %d retries): %s%s",
          state_.steps + 1, state_.time, dt, options_.max_retries,
          attempt.status().message(), no_root ? Trouble() : ""));
    }
    ++state_.rejected_steps;
  }
}

absl::Status Stepper::EvaluateStages(double dt) {
  evaluations_ += options_.tableau.stages();
  const StepTimes times = {state_.time, dt, bound_.can_switch};
  if (implicit_ == nullptr) {
    method_.EvaluateStages(system_, times);
    return absl::OkStatus();
  }
  return implicit_->EvaluateStages(times, options_.rule == StepRule::kTolerance
                                              ? options_.value
                                              : state_.implicit_error);
}

absl::StatusOr<Stepper::Attempt> Stepper::Try(double dt) {
  if (absl::Status status = EvaluateStages(dt); !status.ok()) return status;
  const absl::StatusOr<StageSums> sums = system_.Conclude();
  if (!sums.ok()) return sums.status();

  Attempt attempt = {.sums = *sums};
  if (options_.rule == StepRule::kTolerance &&
      !(sums->error <= options_.value)) {
    attempt.accurate = false;
    return attempt;
  }
  // The gamma at which the step ends on the next switch.
  const double to_switch = (bound_.next_switch - state_.time) / dt;
  if (options_.relaxation != Relaxation::kNone) {
    const absl::StatusOr<double> gamma = Relax(*sums);
    if (!gamma.ok()) return gamma.status();
    // Below the root the entropy is less than the stages estimate, never more.
    attempt.gamma = std::min(*gamma, to_switch);
  }
  if (options_.relaxation != Relaxation::kNone || options_.compensated)
    system_.Advance(attempt.gamma, Result());
  attempt.meets_switch = attempt.gamma >= (1 - kSwitchShortfall) * to_switch;
  if (absl::Status status = system_.Check(Result()); !status.ok())
    return status;
  if (options_.rule == StepRule::kStable && !sums->limited &&
      dt > kStableOverrun * state_.limit_ratio * system_.StableStep(Result())) {
    attempt.accurate = false;
    return attempt;
  }
  system_.Adopt(Result());
  return attempt;
}

absl::StatusOr<double> Stepper::Relax(const StageSums& sums) {
  const auto entropy = [&](double gamma) {
    return system_.EntropyAlong(gamma);
  };
  // Far from 1 the step has lost its order, and a shorter one is better. With
  // no retries, any root that the paper's bisection could find will do.
  const bool can_retry = options_.max_retries > 0;
  const double lowest = can_retry ? 0.5 : 1e-6;
  const double highest = can_retry ? 1.5 : 10;
  // At a strong jump the stages promise far more dissipation than any gamma
  // gives, so none is asked for. In an open domain, asking for that of the
  // capturing would leave no root where the blending switches within a step.
  const double estimate =
      sums.captured
          ? std::max(sums.entropy_estimate - sums.captured_entropy, 0.0)
          : sums.entropy_estimate;
  const RootProblem problem = {
      .entropy = entropy,
      .estimate = options_.force_conservation ? 0 : estimate,
      .guess = std::clamp(state_.gamma, std::max(lowest, 1e-3), highest),
      .lowest = lowest,
      .highest = highest};
  if (observer_) observer_(problem);
  const std::optional<double> gamma =
      sums.limited || sums.captured
          ? FindDissipativeRelaxation(problem)
          : FindRelaxation(options_.relaxation, problem);
  if (gamma) return *gamma;
  // An implicit step may pass over the decay of stiff modes. Its stages then
  // promise more dissipation than those modes hold, and it need only make none.
  if (implicit_ != nullptr && problem.estimate < 0) {
    const double change = entropy(1).change;
    if (change > problem.estimate && change <= 0) return 1.0;
  }
  // If the whole step is not physical, the system can say where.
  system_.Advance(1, Result());
  if (absl::Status status = system_.Check(Result()); !status.ok())
    return status;
  return absl::NotFoundError(absl::StrFormat(
      "the relaxation has no root gamma between %g and %g", lowest, highest));
}

void Stepper::Record(const Attempt& attempt, double dt, double stop) {
  const double advance = attempt.gamma * dt;
  const double remaining = stop - state_.time;
  // Declaring one relaxed step to end on the stop costs no order. At a switch
  // it would cost a pulse a share of its strength, so another step follows
  // there.
  const bool lands = !options_.overshoot && stop < bound_.next_switch &&
                     (dt == remaining || advance >= remaining);
  const double relaxed_end = state_.time + advance;
  const bool switches = attempt.meets_switch ||
                        relaxed_end >= (1 - kSwitchMargin) * bound_.next_switch;
  state_.time = lands ? stop : switches ? bound_.next_switch : relaxed_end;
  ++state_.steps;
  last_error_ = attempt.sums.error;
  if (attempt.sums.limited) ++state_.limited_steps;
  state_.dt = dt;
  state_.gamma = attempt.gamma;
  state_.entropy_correction += attempt.gamma * attempt.sums.entropy_correction;
  state_.longest_step = std::max(state_.longest_step, advance);
  const bool forced = switches || dt == bound_.longest;
  const bool crawls =
      !lands && !forced && advance < kCrawlingRatio * state_.longest_step;
  state_.crawling_steps = crawls ? state_.crawling_steps + 1 : 0;
}

void Stepper::MeasureLimitIfDue() {
  const int wait = 1 + kEvaluationsBeforeMeasuring / options_.tableau.stages();
  const auto waits = static_cast<uint64_t>(state_.steps / wait);
  if (waits == 0 || state_.steps % wait != 0 ||
      !(std::has_single_bit(waits) || waits % kLongestWait == 0)) {
    return;
  }
  const std::optional<double> measured = system_.MeasureStableStep(state_.time);
  state_.limit_ratio = measured ? options_.measured_share * *measured /
                                      system_.StableStep(kStateRegister)
                                : 1;
}

// A measurement says nothing of the stiffness that comes after it. So each rise
// in the estimated stiffness counts in full, and no fall counts. A flow that
// changes much is soon back at the estimate. A troubled one is so at once,
// since the modes that were measured do not outlast a limiter or a failed
// attempt.
void Stepper::AgeLimitRatio(double estimate_before, bool disturbed) {
  if (disturbed) state_.limit_ratio = 1;
  if (state_.limit_ratio <= 1) return;
  const double before = 1 / estimate_before;
  const double after = 1 / system_.StableStep(kStateRegister);
  const double stiffness =
      before / state_.limit_ratio + std::max(after - before, 0.0);
  state_.limit_ratio = std::max(after / stiffness, 1.0);
}

// Once a pulse has passed, the step need not grow again from that which
// resolved it.
void Stepper::KeepStepOfRule(double of_rule) {
  if (state_.next_dt >= state_.dt && std::isfinite(of_rule))
    state_.next_dt = std::max(state_.next_dt, of_rule);
}

void Stepper::PlanNextStep(double dt, double error) {
  if (options_.rule == StepRule::kStable) state_.next_dt = kStableGrowth * dt;
  if (implicit_ != nullptr) {
    state_.implicit_error = error;
    if (options_.rule != StepRule::kTolerance) return;
    const double factor = ImplicitStepFactor(error / options_.value,
                                             options_.tableau.embedded_order);
    state_.next_dt = std::min(factor * dt, options_.max_step);
    return;
  }
  if (options_.rule != StepRule::kTolerance) return;
  const double scaled = std::max(error / options_.value, 1e-10);
  state_.next_dt = dt * StepFactor(scaled, state_.previous_error,
                                   options_.tableau.embedded_order);
  state_.previous_error = scaled;
  // Unchecked, the step would grow until round-off had grown to the tolerance.
  if (error < kBlindError) {
    state_.next_dt = std::min(state_.next_dt, system_.Limits().safe);
  }
}

}  // namespace nsfr
