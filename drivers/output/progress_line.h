// Progress on standard error: one live line on a terminal, otherwise a plain
// line for each tenth of the run, or for each iteration of a steady solve.
#ifndef NSFR_DRIVERS_OUTPUT_PROGRESS_LINE_H_
#define NSFR_DRIVERS_OUTPUT_PROGRESS_LINE_H_

#include "absl/time/time.h"
#include "drivers/output/summary.pb.h"
#include "integrators/stepper.h"

namespace nsfr {

class ProgressLine {
 public:
  // `start` and `end` are the simulated times between which the run goes.
  // Unless it is `enabled`, the object prints nothing.
  ProgressLine(bool enabled, double start, double end);
  ~ProgressLine();

  // Shows the progress after a time step, if an update is due.
  void Show(const StepperState& state, double entropy_change);

  // Prints a line for a steady solve that starts on another mesh.
  void ShowMesh(int64_t elements) const;

  // Prints a line for one iteration of a steady solve, with the forces that
  // `summary` has.
  void ShowIteration(const pb::Summary& summary, int64_t iteration,
                     double residual, int degree) const;

 private:
  bool enabled_;
  bool terminal_;
  double start_;
  double end_;
  absl::Time began_;
  absl::Time shown_;
  int tenths_shown_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_PROGRESS_LINE_H_
