// Judges steps by their error estimates. Nothing else bounds a given implicit
// step, and a tolerance is relative to the whole state, of which the flow may
// be a faint part.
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

// Every rank makes the same calls.
class StepAccuracy final : public Controller {
 public:
  // `state` is the system's, which the steps change.
  StepAccuracy(const Space& space, const Field& state, bool implicit = true)
      : space_(space), state_(state), implicit_(implicit) {}

  void Start() override;
  void Resume(const SavedValues& saved) override;
  void Save(SavedValues& saved) const override;
  // Judges each implicit step, and a sample of explicit ones.
  absl::Status AfterStep(const Stepper& stepper) override;
  // Judges the step that has led to the state. `error` is its estimate, in the
  // norm of error control.
  void Judge(const StepperState& progress, double error);

  // Names the worst step, unless the flow has since settled to a steady state
  // that does not depend on it.
  std::optional<std::string> Warning() const;

 private:
  struct Step {
    double error = 0;
    double time = 0;
    double dt = 0;
  };

  // The root mean square of the state's departure from the last mean, in the
  // norm of error control. It takes the state's own mean for the next call.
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
