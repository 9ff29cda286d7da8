// How short a step must be to resolve one formula in t, and on which of its
// switches (jumps or kinks in t) the step must land. docs/method.md gives the
// rules.
#ifndef NSFR_DRIVERS_CONTROL_FORMULA_STEP_H_
#define NSFR_DRIVERS_CONTROL_FORMULA_STEP_H_

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "drivers/control/formula_sites.h"
#include "integrators/step_times.h"
#include "operators/formula/time_scan.h"

namespace nsfr {

// The tolerance in time within which two switches count as one, in a step of
// length `dt` from `time`.
inline double SwitchTolerance(double time, double dt) {
  return std::max(kSwitchMargin * time, 0x1p-60 * dt);
}

// How finely the steps are to resolve a formula.
struct TimeResolution {
  // The most that the phase of a sine may advance in a step, in radians.
  double angle;
  // The order of the time integrator, which is exact for any lower degree in t.
  int order;
  // The end time of the run.
  double end;
  // Whether the flow responds to the formula's value within a step, so that
  // even a constant pulse needs several.
  bool responds = true;
  // Whether the step is fixed, so that only `next_switch` can shorten it.
  bool fixed = false;
};

// Bounds the time step for one formula, by interval arithmetic over the nodes
// at which it is evaluated. Every rank must make the same calls, and gets
// bitwise identical results. A result depends on the call's arguments alone, so
// a resumed run takes the same steps.
class FormulaStep {
 public:
  // `expression` is evaluated on `boundary`, or without one in the whole
  // volume, as a source is. `space` must outlive this object.
  FormulaStep(const Space& space, std::optional<int> boundary,
              const std::shared_ptr<const Expression>& expression,
              const TimeResolution& resolution);

  bool can_switch() const { return scans_[0].can_switch(); }

  // Whether the formula may switch at any node between these times.
  bool MaySwitch(double from, double to);

  // Whether the formula may draw new random numbers at every instant of the
  // run.
  bool HasWhiteNoise();

  // The bound on a step from `time` that would otherwise be `dt` long.
  StepBound Bound(double time, double dt);

 private:
  struct Step {
    double time;
    double dt;
    double start;  // Just past any switch at `time`.
    // The shortest step that the formula may ask for.
    double shortest;
    Interval pole_window;
    // The poles in `pole_window` that are uniform in space.
    Poles poles;
  };

  double StepsInPiece(int degree, bool switches) const;
  double ShareOfPiece(const Step& step);
  bool Resolves(const Step& step, double dt);
  bool ResolvesNode(const Step& step, double to, const Region& node,
                    TimeScan& scan) const;
  double ResolvingStep(const Step& step);
  StepBound BoundMovingSwitches(const Step& step);
  StepBound BoundCell(const Step& step, const std::vector<Point>& nodes,
                      TimeScan& scan) const;

  const Communicator& ranks_;
  FormulaSites sites_;
  TimeResolution resolution_;
  std::vector<TimeScan> scans_;  // For each thread.
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_FORMULA_STEP_H_
