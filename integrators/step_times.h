// The times of a step's stages, and the bounds that a time-dependent forcing
// sets on the step. A "switch" is a time at which f(t, u) has a jump or a kink
// in t, which ODE solvers also call a breakpoint.
#ifndef NSFR_INTEGRATORS_STEP_TIMES_H_
#define NSFR_INTEGRATORS_STEP_TIMES_H_

#include <algorithm>
#include <limits>

namespace nsfr {

// A relative distance in time. A time t that is kSwitchMargin * t from a switch
// is on a definite side of it, whatever the round-off in the forcing.
inline constexpr double kSwitchMargin = 0x1p-44;

// The limits that a time-dependent forcing puts on one step. The defaults limit
// nothing.
struct StepBound {
  // The longest step from `time` that keeps to both limits.
  double Reach(double time) const {
    return std::min(longest, next_switch - time);
  }

  // Combines the bounds of two forcings, by taking the stricter of each limit.
  void Tighten(const StepBound& other) {
    longest = std::min(longest, other.longest);
    next_switch = std::min(next_switch, other.next_switch);
    can_switch |= other.can_switch;
  }

  // The longest step that resolves the forcing.
  double longest = std::numeric_limits<double>::infinity();
  // The time of the next switch (a jump or a kink in t), which no step passes.
  double next_switch = std::numeric_limits<double>::infinity();
  // Whether a step may begin or end on a switch.
  bool can_switch = false;
};

// The interval from `start` to `start + dt` that one step covers.
struct StepTimes {
  // The time of the stage at this fraction of the step.
  double At(double fraction) const {
    if (!avoids_ends) return start + fraction * dt;
    const double margin = std::min(kSwitchMargin * (start + dt), dt / 2);
    return start + std::clamp(fraction * dt, margin, dt - margin);
  }

  double start;
  double dt;
  // Whether At() keeps the stages slightly inside the interval, so that they
  // see the step's own side of a switch at either end.
  bool avoids_ends = false;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_STEP_TIMES_H_
