// Relaxation Runge-Kutta time stepping: the paper's Algorithm 2, with step
// control and retries.
#ifndef NSFR_INTEGRATORS_STEPPER_H_
#define NSFR_INTEGRATORS_STEPPER_H_

#include <cstdint>
#include <functional>
#include <limits>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "integrators/relaxation.h"
#include "integrators/runge_kutta.h"
#include "integrators/step_times.h"
#include "integrators/system.h"
#include "integrators/tableau.h"

namespace nsfr {

class ImplicitMethod;

// kStable takes a fraction of the system's stable step, and estimates no error.
enum class StepRule { kFixed, kCfl, kTolerance, kStable };

struct StepperOptions {
  Tableau tableau = Ssprk3();
  Relaxation relaxation = Relaxation::kNewton;
  StepRule rule = StepRule::kTolerance;
  // The step, CFL number, tolerance or fraction, as `rule` says.
  double value = 1e-6;
  // How often a step that is not physical, or has no root, may be halved.
  int max_retries = 20;
  bool overshoot = false;  // Never shorten a step to land on a stop.
  // Solves for no change in entropy, whatever the equation's own change is.
  bool force_conservation = false;
  // A further bound on the steps of kStable, and of an implicit kTolerance.
  double max_step = std::numeric_limits<double>::infinity();
  // For a system with levels: the methods of all but level 0.
  std::vector<Tableau> coarser = {};
  // If f depends on t: the bound on a step from `time` that would be `dt` long.
  // It holds under every rule.
  std::function<StepBound(double time, double dt)> forcing = nullptr;
  // The share of a measured stable step that kStable takes for the limit.
  double measured_share = 1;
  // Ends each step with System::Advance(), even if it is not relaxed. The
  // system can then compensate for the rounding of u + d.
  bool compensated = false;
};

// All that a stepper remembers. A copy of it continues a run exactly.
struct StepperState {
  double time = 0;
  int64_t steps = 0;
  int64_t rejected_steps = 0;
  int64_t limited_steps = 0;
  double dt = 0;  // Of the last step, before relaxation.
  double gamma = 1;
  double entropy_correction = 0;  // The running K term of eta_c.
  double next_dt = 0;             // The controller's history; 0 at the start.
  // Under kTolerance, an explicit method's last error over the tolerance.
  double previous_error = 0;
  double longest_step = 0;
  int64_t crawling_steps = 0;
  // Under kStable, the measured stability limit over the estimated one.
  double limit_ratio = 1;
  // An implicit method's last error estimate, or 0 before its first step.
  double implicit_error = 0;
};

class Stepper {
 public:
  // `system` must outlive the stepper.
  Stepper(System& system, const StepperOptions& options,
          const StepperState& state = {});

  // Takes the stages from `method`. The tableau then gives only the orders and
  // the count of the stages, and the rule may not be kStable.
  Stepper(System& system, ImplicitMethod& method, const StepperOptions& options,
          const StepperState& state);

  // Takes one step towards `stop`. On failure the system keeps its state.
  absl::Status Step(double stop);

  bool Reached(double stop) const;

  // The next step, before any landing or retry shortens it.
  double ProposedStep() const;

  const StepperState& state() const { return state_; }

  // Evaluations of f by this object, those of rejected steps included.
  int64_t evaluations() const { return evaluations_; }

  // The error estimate of this object's last step, or 0 if it makes none.
  double last_error() const { return last_error_; }

  // `observer` sees each root problem before it is solved.
  void ObserveRoots(std::function<void(const RootProblem&)> observer) {
    observer_ = std::move(observer);
  }

 private:
  struct Attempt {
    StageSums sums;
    double gamma = 1;
    bool accurate = true;  // If not, the state has not been changed.
    bool meets_switch = false;
  };

  Register Result() const;
  double StepOfRule() const;
  absl::Status EvaluateStages(double dt);
  absl::StatusOr<Attempt> Try(double dt);
  absl::StatusOr<double> Relax(const StageSums& sums);
  void Record(const Attempt& attempt, double dt, double stop);
  void PlanNextStep(double dt, double error);
  void KeepStepOfRule(double of_rule);
  void MeasureLimitIfDue();
  void AgeLimitRatio(double estimate_before, bool disturbed);
  absl::Status Stalled(double dt) const;
  std::string Trouble() const;

  System& system_;
  StepperOptions options_;
  StepperState state_;
  RungeKutta method_;
  ImplicitMethod* implicit_ = nullptr;
  int64_t evaluations_ = 0;
  double last_error_ = 0;
  StepBound bound_;  // On the step in progress.
  absl::Status last_failure_;
  std::function<void(const RootProblem&)> observer_;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_STEPPER_H_
