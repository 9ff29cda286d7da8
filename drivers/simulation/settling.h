// Judges whether the answers of an iteration have stopped changing. A small
// residual does not show that: a slow mode can be far from its end, and add
// almost nothing to the residual.
#ifndef NSFR_DRIVERS_SIMULATION_SETTLING_H_
#define NSFR_DRIVERS_SIMULATION_SETTLING_H_

#include <vector>

#include "absl/types/span.h"

namespace nsfr {

// How much one answer, such as the state or a force, changed in an iteration.
struct Change {
  double size;
  double noise;  // A change of this size is as good as none.
};

struct Settling {
  // Takes the same answers, in the same order, after each iteration.
  void Record(absl::Span<const Change> changes);

  // For each answer, the size of its last change and of its greatest.
  std::vector<double> last;
  std::vector<double> greatest;

  // The change that is still to come, as a share of the greatest, in the answer
  // that has most. It is 1 until the changes shrink.
  double remaining = 1;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_SETTLING_H_
