// The times of a step's stages, and the bound that a forcing in t sets on it.
#ifndef NSFR_INTEGRATORS_STEP_TIMES_H_
#define NSFR_INTEGRATORS_STEP_TIMES_H_

#include <algorithm>
#include <limits>

namespace nsfr {

// A time that is this fraction of itself from a switch is clear of it, whatever
// the round-off in the forcing.
inline constexpr double kSwitchMargin = 0x1p-44;

// A switch is a jump or a kink of f(t, u) in t.
struct StepBound {
  // How far a step from `time` may go.
  double Reach(double time) const {
    return std::min(longest, next_switch - time);
  }

  void Tighten(const StepBound& other) {
    longest = std::min(longest, other.longest);
    next_switch = std::min(next_switch, other.next_switch);
    can_switch |= other.can_switch;
  }

  double longest = std::numeric_limits<double>::infinity();
  // No step passes this time.
  double next_switch = std::numeric_limits<double>::infinity();
  // Whether a step may begin or end on a switch.
  bool can_switch = false;
};

struct StepTimes {
  // The time of the stage at this fraction of the step.
  double At(double fraction) const {
    if (!avoids_ends) return start + fraction * dt;
    const double margin = std::min(kSwitchMargin * (start + dt), dt / 2);
    return start + std::clamp(fraction * dt, margin, dt - margin);
  }

  double start;
  double dt;
  // Keeps every stage on the step's own side of a switch at either end.
  bool avoids_ends = false;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_STEP_TIMES_H_
