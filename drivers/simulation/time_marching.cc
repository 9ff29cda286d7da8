#include "drivers/simulation/time_marching.h"

#include <cmath>

#include "drivers/case/method.h"
#include "mesh/support/status.h"
#include "operators/space/levels.h"

namespace nsfr {

TimeMarching::TimeMarching(const Problem& problem, FlowSystem& system,
                           const Controllers& controllers,
                           const PreconditionerPlan& plan)
    : problem_(problem), system_(system), controllers_(controllers) {
  if (options_.compensated)
    system.discretization().EnableCompensatedSummation();
  const std::vector<Tableau> methods = MethodsOf(problem.spec());
  if (const auto tableau = ImplicitTableauOf(problem.spec().time())) {
    implicit_.emplace(space_, system, plan, *tableau,
                      options_.relaxation != Relaxation::kNone,
                      controllers.Find<BulkControl>());
  } else if (space_.scheme().shock_capturing) {
    system.SetSubcellMethods(methods);
  }
  if (options_.rule == StepRule::kStable) system.SetStabilityMethods(methods);
  for (const auto& controller : controllers) controller->Configure(options_);
}

void TimeMarching::MakeStepper(const StepperState& state) {
  if (implicit_) {
    stepper_.emplace(system_, implicit_->method(), options_, state);
  } else {
    stepper_.emplace(system_, options_, state);
  }
}

absl::Status TimeMarching::Start() {
  MakeStepper({});
  return absl::OkStatus();
}

void TimeMarching::Save(SavedValues& saved) const {
  const StepperState& state = progress();
  SaveProgress(state, saved);
  saved.Set("stepper/entropy_correction", state.entropy_correction);
  saved.Set("stepper/next_step", state.next_dt);
  saved.Set("stepper/longest_step", state.longest_step);
  saved.Set("stepper/crawling_steps", state.crawling_steps);
  if (implicit_) {
    saved.Set("implicit/last_error", state.implicit_error);
    implicit_->Save(saved);
  } else if (options_.rule == StepRule::kTolerance) {
    saved.Set("stepper/error_over_tolerance", state.previous_error);
  } else {
    saved.Set("stepper/limit_ratio", state.limit_ratio);
  }
}

void TimeMarching::ForgetMesh(SavedValues& saved) const {
  saved.Set("stepper/limit_ratio", std::min(progress().limit_ratio, 1.0));
  saved.Set("implicit/preconditioner_weight", 0.0);
}

absl::Status TimeMarching::Resume(const SavedValues& saved) {
  StepperState state = RestoreProgress(saved);
  state.entropy_correction = saved.Real("stepper/entropy_correction");
  state.next_dt = saved.Real("stepper/next_step");
  state.longest_step = saved.Real("stepper/longest_step");
  state.crawling_steps = saved.Integer("stepper/crawling_steps");
  state.implicit_error = saved.Real("implicit/last_error");
  state.previous_error = saved.Real("stepper/error_over_tolerance");
  state.limit_ratio = saved.Real("stepper/limit_ratio", 1);
  if (implicit_) implicit_->Resume(saved);
  MakeStepper(state);
  return absl::OkStatus();
}

absl::Status TimeMarching::TakeNewState() {
  if (Field* remainder = system_.discretization().remainder())
    space_.Clear(*remainder);
  StepperState state = progress();
  state.limit_ratio = std::min(state.limit_ratio, 1.0);
  MakeStepper(state);
  return system_.MeasureRates(state.time);
}

std::vector<SavedField> TimeMarching::SavedFields() {
  std::vector<SavedField> fields;
  if (Field* remainder = system_.discretization().remainder())
    fields.push_back({.name = "remainder",
                      .field = remainder,
                      .transfer = Transfer::kDiscard});
  if (implicit_) fields.push_back(implicit_->saved_field());
  return fields;
}

absl::Status TimeMarching::Step(double stop) {
  for (const auto& controller : controllers_)
    NSFR_RETURN_IF_ERROR(controller->BeforeStep(*stepper_));
  NSFR_RETURN_IF_ERROR(stepper_->Step(stop));
  for (const auto& controller : controllers_)
    NSFR_RETURN_IF_ERROR(controller->AfterStep(*stepper_));
  return absl::OkStatus();
}

bool TimeMarching::Finished() const {
  const pb::Time& time = problem_.spec().time();
  return Reached(time.end()) ||
         (time.has_max_steps() && progress().steps >= time.max_steps());
}

std::string TimeMarching::Conclusion() const {
  return Reached(problem_.spec().time().end()) ? "reached the end time"
                                               : "took time.max_steps steps";
}

int64_t TimeMarching::evaluations() const {
  // A stage that leaves levels out counts as that part of one.
  return std::llround(static_cast<double>(stepper_->evaluations()) *
                      WorkShare(space_.levels())) +
         system_.extra_evaluations() +
         (implicit_ ? implicit_->evaluations() : 0);
}

void TimeMarching::Summarize(pb::Summary& summary) const {
  if (space_.scheme().limiter)
    summary.set_limited_steps(progress().limited_steps);
}

double TimeMarching::StabilityLimit() {
  system_.SetStabilityMethods(implicit_ ? std::vector{Ssprk104()}
                                        : MethodsOf(problem_.spec()));
  // The rates at hand may be those of a step that failed.
  system_.discretization().MeasureRates(progress().time);
  system_.TakeState(/*limit=*/false).IgnoreError();  // It has passed before.
  return system_.MeasureStableStep(progress().time)
      .value_or(system_.StableStep(kStateRegister));
}

}  // namespace nsfr
