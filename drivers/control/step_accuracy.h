// Warns of time steps whose error estimates are large beside the flow's
// variation in space.
#ifndef NSFR_DRIVERS_CONTROL_STEP_ACCURACY_H_
#define NSFR_DRIVERS_CONTROL_STEP_ACCURACY_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "drivers/control/controller.h"
#include "integrators/stepper.h"
#include "operators/space/space.h"

namespace nsfr {

// The controller that records the step with the greatest error estimate, and
// never changes a step. It is needed because nothing else bounds an implicit
// step of a given size, and because a tolerance is relative to the whole state,
// of which the flow may be a small perturbation. Every rank must make the same
// calls.
class StepAccuracy final : public Controller {
 public:
  // `state` is the system's own, which the steps update. It and `space` must
  // outlive the controller.
  StepAccuracy(const Space& space, const Field& state, bool implicit = true)
      : space_(space), state_(state), implicit_(implicit) {}

  void Start() override;
  void Resume(const SavedValues& saved) override;
  void Save(SavedValues& saved) const override;
  // Judges each implicit step, and a sample of explicit ones.
  absl::Status AfterStep(const Stepper& stepper) override;
  // Records the step that has led to the present state. `error` is its error
  // estimate, in the norm of error control.
  void Judge(const StepperState& progress, double error);

  // A warning that names the worst step, if its error was too large, unless the
  // flow has since reached a steady state that does not depend on that step.
  std::optional<std::string> Warning() const;

 private:
  struct Step {
    double error = 0;
    double time = 0;
    double dt = 0;
  };

  // The root mean square of the state's departure from `mean_`, in the norm of
  // error control. The call then sets `mean_` to the present state's mean.
  double MeasureVariation();

  const Space& space_;
  const Field& state_;
  bool implicit_;
  Field sums_ = space_.NewDoubles(1, space_.element().variables + 1);
  std::vector<double> mean_ = std::vector(space_.element().variables, 0.0);
  double variation_ = 0;
  double greatest_variation_ = 0;
  Step worst_;
  Step worst_after_start_;
  Step last_;
  int64_t steps_ = 0;

  static constexpr std::array<std::pair<const char*, Step StepAccuracy::*>, 3>
      kSavedSteps = {{{"step_accuracy/worst_step", &StepAccuracy::worst_},
                      {"step_accuracy/worst_later_step",
                       &StepAccuracy::worst_after_start_},
                      {"step_accuracy/last_step", &StepAccuracy::last_}}};
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_STEP_ACCURACY_H_
