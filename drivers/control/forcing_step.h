// The bound that a case's formulas in t set on each step: those of its source,
// its sponge and its boundaries.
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

// Every rank makes the same calls.
class ForcingStep final : public Controller {
 public:
  // The run ends at `end`, and takes its steps as `stepping` says. Only
  // BeforeStep() needs the `system`.
  ForcingStep(const Space& space, const Forcing& forcing,
              const StepperOptions& stepping, double end,
              FlowSystem* system = nullptr);

  // Has the stepper ask Bound(), if any formula depends on t.
  void Configure(StepperOptions& options) override;
  // Has the system measure its rates again, where they may have jumped.
  absl::Status BeforeStep(const Stepper& stepper) override;
  void Save(SavedValues& saved) const override;
  void Resume(const SavedValues& saved) override;

  // Whether no formula depends on t.
  bool empty() const { return formulas_.empty(); }

  // If a source's response to the state, or a sponge's strength, may jump at
  // `time`, the last stage has measured it on the wrong side. This is then a
  // time just after the jump.
  std::optional<double> TimeToMeasureRates(double time);

  // For StepperOptions::forcing. A fixed step only lands on switches.
  StepBound Bound(double time, double dt);

  // Names the formula that the steps so far have followed worst, if one was too
  // fast for them.
  std::optional<std::string> Warning() const;

  // Whether the source has a switch or a function of both t and the state,
  // which the steps cannot foresee.
  bool mixes_time_and_state() const { return mixed_ != nullptr; }

  // Warns if such a source would, at this `state`, have had a pulse that the
  // run's longest step could pass over.
  std::optional<std::string> WarningAtState(absl::Span<const double> state,
                                            const StepperState& progress) const;

 private:
  struct Formula {
    std::string name;
    bool has_rates;
    FormulaStep step;
  };
  struct Miss {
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
  Resolution resolution_;
  std::vector<Formula> formulas_;
  std::shared_ptr<const Expression> mixed_;
  std::optional<std::string> white_noise_;  // The name of a formula with it.
  std::optional<Miss> worst_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_FORCING_STEP_H_
