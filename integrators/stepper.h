// Relaxation Runge-Kutta time stepping: Algorithm 2 of Pethrick and Nadarajah,
// with step control and retries.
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

// How the step size follows from StepperOptions::value:
//   kFixed      The value is the step.
//   kCfl        The value is a CFL number, which multiplies
//               StepLimits::unit_cfl.
//   kTolerance  The value is a tolerance on the embedded error estimate.
//   kStable     The value is a fraction of the system's longest stable step.
//               No error is estimated.
enum class StepRule { kFixed, kCfl, kTolerance, kStable };

struct StepperOptions {
  Tableau tableau = Ssprk3();
  Relaxation relaxation = Relaxation::kNewton;
  StepRule rule = StepRule::kTolerance;
  // The step, CFL number, tolerance or fraction, as `rule` says.
  double value = 1e-6;
  // How often a step that is not physical, or has no root, may be halved.
  int max_retries = 20;
  // Whether a step may pass the `stop` of Step(), and not be shortened to end
  // on it.
  bool overshoot = false;
  // Whether relaxation solves for no change in entropy, whatever the equation's
  // own change is.
  bool force_conservation = false;
  // A further bound on the steps of kStable, and of an implicit kTolerance.
  double max_step = std::numeric_limits<double>::infinity();
  // The methods of levels 1, 2 and so on of a multirate step, from
  // PairedMethods(). `tableau` is the method of level 0.
  std::vector<Tableau> coarser = {};
  // Set this if f depends on t. It returns the bound on a step from `time` that
  // would otherwise be `dt` long, and that bound holds under every rule.
  std::function<StepBound(double time, double dt)> forcing = nullptr;
  // The factor that kStable applies to System::MeasureStableStep(), to get the
  // limit of which it takes the fraction `value`.
  double measured_share = 1;
  // Whether each step ends with System::Advance(), even if it is not relaxed.
  // The system can then use compensated summation for u + d.
  bool compensated = false;
};

// All that a stepper remembers. A copy of it continues a run exactly.
struct StepperState {
  double time = 0;
  int64_t steps = 0;
  int64_t rejected_steps = 0;
  int64_t limited_steps = 0;  // The steps in which a limiter acted.
  double dt = 0;              // The size of the last step, before relaxation.
  double gamma = 1;           // The relaxation parameter of the last step.
  // The sum of gamma times StageSums::entropy_correction over all steps. Added
  // to the entropy eta, it gives the corrected entropy eta_c of docs/method.md.
  double entropy_correction = 0;
  // The step that the controller proposes next, or 0 at the start.
  double next_dt = 0;
  // Under kTolerance, an explicit method's last error over the tolerance.
  double previous_error = 0;
  double longest_step = 0;  // The greatest gamma dt so far.
  // How many steps in a row have been tiny beside longest_step. Step() fails
  // once there are too many.
  int64_t crawling_steps = 0;
  // Under kStable, the measured stability limit over the estimated one.
  double limit_ratio = 1;
  // An implicit method's last error estimate, or 0 before its first step.
  double implicit_error = 0;
};

// Advances a System in time, one accepted step for each call of Step(). It
// chooses the step size, evaluates the stages, relaxes the update, and retries
// a failed attempt with a shorter step. To integrate up to the time `end`:
//
//   Stepper stepper(system, options);
//   while (!stepper.Reached(end)) {
//     if (absl::Status status = stepper.Step(end); !status.ok()) return status;
//   }
//
// If the system is distributed, every rank must make the same calls.
class Stepper {
 public:
  // A stepper for the explicit method options.tableau. `system` must hold the
  // initial state, and outlive the stepper. Pass a saved `state` to continue a
  // run.
  Stepper(System& system, const StepperOptions& options,
          const StepperState& state = {});

  // A stepper for an implicit `method`, which must outlive it too.
  // options.tableau then gives only the orders and the number of stages, and
  // the rule must not be kStable.
  Stepper(System& system, ImplicitMethod& method, const StepperOptions& options,
          const StepperState& state);

  // Takes one step towards the time `stop`. Fails if the retries run out or
  // time has stopped advancing, and the system then keeps its state.
  absl::Status Step(double stop);

  // Whether the time is at or past `stop`.
  bool Reached(double stop) const;

  // The size of the next step, before a stop, a switch or a retry shortens it.
  double ProposedStep() const;

  const StepperState& state() const { return state_; }

  // The stages of all this object's attempts, rejected ones included. For an
  // explicit method, each is one evaluation of f.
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
    bool accurate = true;  // If false, the state has not been changed.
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
  StepBound bound_;  // The forcing's bound on the step in progress.
  absl::Status last_failure_;
  std::function<void(const RootProblem&)> observer_;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_STEPPER_H_
