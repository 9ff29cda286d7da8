// Judges steps by their error estimates. Nothing else bounds a given implicit
// step, and a tolerance is relative to the whole state, of which the flow may
// be a faint part.
#ifndef NSFR_DRIVERS_CONTROL_STEP_ACCURACY_H_
#define NSFR_DRIVERS_CONTROL_STEP_ACCURACY_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "integrators/stepper.h"
#include "operators/space/space.h"

namespace nsfr {

// Every rank makes the same calls.
class StepAccuracy {
 public:
  // `state` is that from which the steps start.
  StepAccuracy(const Space& space, const Field& state);

  // `error` is the step's estimate, in the norm of error control. A caller may
  // leave steps out.
  void AfterStep(const Field& state, const StepperState& progress,
                 double error);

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
  double MeasureVariation(const Field& state);

  const Space& space_;
  Field sums_ = space_.NewDoubles(1, space_.element().variables + 1);
  std::vector<double> mean_ = std::vector(space_.element().variables, 0.0);
  double variation_ = 0;
  double greatest_variation_ = 0;
  Step worst_;
  Step worst_after_start_;
  Step last_;
  int64_t steps_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_STEP_ACCURACY_H_
