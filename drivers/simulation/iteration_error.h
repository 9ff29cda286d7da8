// A convergence test on the results of an iteration, such as the state and the
// forces. A small residual is not enough: a slow mode can be far from
// converged, and add almost nothing to the residual.
#ifndef NSFR_DRIVERS_SIMULATION_ITERATION_ERROR_H_
#define NSFR_DRIVERS_SIMULATION_ITERATION_ERROR_H_

#include <vector>

#include "absl/types/span.h"

namespace nsfr {

// How much one monitored quantity, such as the state or a force, changed in an
// iteration.
struct Change {
  double size;
  // A change no greater than this is round-off, and counts as none.
  double noise;
};

// Estimates the iteration error that remains, by extrapolating the last two
// changes of each quantity as a geometric series. Call Record() after each
// iteration, and compare `remaining` with a tolerance.
struct IterationErrorEstimate {
  // `changes` must list the same quantities in the same order in every call.
  void Record(absl::Span<const Change> changes);

  // For each quantity, the size of its last change and of its greatest.
  std::vector<double> last;
  std::vector<double> greatest;

  // The estimated change still to come, as a fraction of the greatest change so
  // far, for the least converged quantity. It is 1 until the changes shrink.
  double remaining = 1;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_ITERATION_ERROR_H_
