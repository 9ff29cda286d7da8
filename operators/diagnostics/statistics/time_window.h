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
  // Takes in a step. Returns the share of the state before it in the weight so
  // far, unless the window has not begun.
  std::optional<double> Step(double from, double to) {
    const double covered = to - std::max(from, start);
    if (!(covered > 0)) return std::nullopt;
    const double earlier = covered * (covered / (to - from)) / 2;
    const double own = pending + earlier;
    pending = covered - earlier;
    weight += own;
    return own / weight;
  }

  // That of the present state.
  double LastShare() const { return weight > 0 ? pending / length() : 1; }
  double length() const { return weight + pending; }

  double start = 0;
  double weight = 0;   // Of the states that are in the means.
  double pending = 0;  // What the present state has earned so far.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_TIME_WINDOW_H_
