// How short a step must be to follow one formula in t, and on which of its
// switches the step must land. docs/method.md gives the rules.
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

// Two switches count as one if they are this close, in a step from `time`.
inline double Blur(double time, double dt) {
  return std::max(kSwitchMargin * time, 0x1p-60 * dt);
}

// How finely the steps are to follow a formula.
struct Resolution {
  double angle;  // The most that a sine may turn in a step.
  int order;     // Of the method, which is exact for a lower degree in t.
  double end;    // Of the run.
  // Whether the flow responds to the formula's value within a step, so that
  // even a constant pulse needs several.
  bool responds = true;
  // Whether the step is fixed, so that only `next_switch` can shorten it.
  bool fixed = false;
};

// Every rank makes the same calls, and gets the same bits. An answer depends on
// its arguments alone, so a resumed run takes the same steps.
class FormulaStep {
 public:
  // The formula is that of `boundary`, or without one that of a source.
  FormulaStep(const Space& space, std::optional<int> boundary,
              const std::shared_ptr<const Expression>& expression,
              const Resolution& resolution);

  bool can_switch() const { return scans_[0].can_switch(); }

  // Whether it may switch anywhere between these times.
  bool MaySwitch(double from, double to);

  // Whether it may draw new random numbers at every instant of the run.
  bool HasWhiteNoise();

  // For a step from `time` that would otherwise be `dt` long.
  StepBound Bound(double time, double dt);

 private:
  struct Step {
    double time;
    double dt;
    double start;     // Just past any switch at `time`.
    double shortest;  // That the formula may ask for.
    Interval pole_window;
    Poles poles;  // The uniform ones.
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
  Resolution resolution_;
  std::vector<TimeScan> scans_;  // For each thread.
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_FORMULA_STEP_H_
