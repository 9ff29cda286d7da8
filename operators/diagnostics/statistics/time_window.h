// The weights of the trapezoid rule in time, from a start that may fall within
// a step.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_TIME_WINDOW_H_
#define NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_TIME_WINDOW_H_

#include <algorithm>
#include <optional>

namespace nsfr {

// A state's weight is known only after the step that leaves it. So running
// means lag by a step, and an output adds the present state to a copy of them.
struct TimeWindow {
  // Records the step between two times. Returns the weight of the state at
  // `from` over the total weight so far, or nothing if the window has not
  // begun.
  std::optional<double> Step(double from, double to) {
    const double covered = to - std::max(from, start);
    if (!(covered > 0)) return std::nullopt;
    const double earlier = covered * (covered / (to - from)) / 2;
    const double own = pending + earlier;
    pending = covered - earlier;
    weight += own;
    return own / weight;
  }

  // The present state's weight over the total weight.
  double LastShare() const { return weight > 0 ? pending / length() : 1; }
  double length() const { return weight + pending; }

  double start = 0;
  double weight = 0;   // The total weight of the states in the means.
  double pending = 0;  // The present state's weight so far.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_TIME_WINDOW_H_
