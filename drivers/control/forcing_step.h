// Limits the time step so that it resolves the time-dependent formulas of a
// case's source, sponge and boundary conditions.
#ifndef NSFR_DRIVERS_CONTROL_FORCING_STEP_H_
#define NSFR_DRIVERS_CONTROL_FORCING_STEP_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "drivers/control/controller.h"
#include "drivers/control/formula_step.h"
#include "integrators/stepper.h"
#include "operators/element/forcing.h"
#include "operators/solvers/stepping/flow_system.h"

namespace nsfr {

// The controller that holds a FormulaStep for each formula in t, and gives the
// stepper the tightest of their bounds. A switch is a jump or a kink of a
// formula in t. Every rank must make the same calls.
class ForcingStep final : public Controller {
 public:
  // `end` is the run's end time, and `stepping` its step control. `space` and
  // `system` must outlive the controller. Only BeforeStep() needs `system`.
  ForcingStep(const Space& space, const Forcing& forcing,
              const StepperOptions& stepping, double end,
              FlowSystem* system = nullptr);

  // Has the stepper ask Bound(), if any formula depends on t.
  void Configure(StepperOptions& options) override;
  // Has the system measure again the rates that limit the step, if they may
  // have jumped. See TimeToMeasureRates().
  absl::Status BeforeStep(const Stepper& stepper) override;
  void Save(SavedValues& saved) const override;
  void Resume(const SavedValues& saved) override;

  // Whether no formula depends on t.
  bool empty() const { return formulas_.empty(); }

  // A time just after `time`, if a source's response to the state or a sponge's
  // strength may jump there. The last stage has then measured the rates on the
  // wrong side of the jump.
  std::optional<double> TimeToMeasureRates(double time);

  // The bound on a step from `time` that would otherwise be `dt` long, for
  // StepperOptions::forcing. A fixed step is shortened only to land on a
  // switch.
  StepBound Bound(double time, double dt);

  // A warning that names the formula which the steps so far have resolved
  // worst, if one was too fast for them or is white noise.
  std::optional<std::string> Warning() const;

  // Whether the source has a switch or a function of both t and the state,
  // which the steps cannot foresee.
  bool mixes_time_and_state() const { return mixed_ != nullptr; }

  // A warning if the source, frozen at `state`, has a pulse that the run's
  // longest step could have skipped. `state` holds the values at one point.
  // Call it only if mixes_time_and_state().
  std::optional<std::string> WarningAtState(absl::Span<const double> state,
                                            const StepperState& progress) const;

 private:
  struct Formula {
    std::string name;
    bool has_rates;
    FormulaStep step;
  };
  // A step of length `dt` that was too long for the named formula.
  struct UnresolvedStep {
    std::string name;
    double time;
    double dt;
    double needed;
  };

  bool IsNoise(FormulaStep& formula, double time, double dt,
               double needed) const;

  const Space& space_;
  FlowSystem* system_;
  StepRule rule_;
  TimeResolution resolution_;
  std::vector<Formula> formulas_;
  std::shared_ptr<const Expression> mixed_;
  std::optional<std::string> white_noise_;  // The name of a formula with it.
  std::optional<UnresolvedStep> worst_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_FORCING_STEP_H_
