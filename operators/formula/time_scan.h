// Finds when a formula switches in time, which means that it has a jump or a
// kink, and how fast it varies in between.
#ifndef NSFR_OPERATORS_FORMULA_TIME_SCAN_H_
#define NSFR_OPERATORS_FORMULA_TIME_SCAN_H_

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "operators/formula/expression.h"
#include "operators/formula/term_bounds.h"

namespace nsfr {

// A box in space.
using Region = std::array<Interval, 3>;

inline Region RegionOf(const Point& x) {
  return {{{x[0], x[0]}, {x[1], x[1]}, {x[2], x[2]}}};
}

// The greatest of TermBounds' members over the outputs of a formula.
struct Variation {
  double phase = 0;
  int degree = 0;
  unsigned events = 0;
};

// For each term, whether it has a pole that the time step is not to resolve.
// Empty if no term has.
using Poles = std::vector<bool>;

// Scans one expression by interval arithmetic. That covers the whole of a
// window of time, so no pulse can lie between samples. Each thread needs a scan
// of its own. TimeEvent defines uniform switches and poles.
class TimeScan {
 public:
  explicit TimeScan(std::shared_ptr<const Expression> expression);

  // Whether any comparison, floor, abs or the like depends on the time.
  bool can_switch() const { return !switching_.empty(); }

  // Upper bounds on the variation in the window between two times, in either
  // order. The poles in `skipped` add nothing to the phase.
  Variation Over(const Region& region, double from, double to,
                 const Poles& skipped = {});

  // Bounds on the value of one output, in the window between two times.
  Interval ValueOver(const Region& region, double from, double to, int output) {
    Over(region, from, to);
    return bounds_[expression_->outputs()[output].term].value;
  }

  // The time of the uniform switch that is nearest to `from`, on the way to
  // `to`, which may be the earlier. Empty if none is found. In a region that is
  // a point, every switch is uniform. The time is rounded to 15 digits.
  std::optional<double> NextSwitch(const Region& region, double from,
                                   double to);

  // The terms that have a uniform pole within the window.
  Poles FindPoles(const Region& region, double from, double to);

 private:
  InputBounds InputsOf(int term) const;
  std::vector<double> BranchesAt(const Region& region, double time);
  std::optional<double> SwitchByBranches(const Region& region, double from,
                                         double to);
  template <class Confirm>
  std::optional<double> Search(const Region& region, double from, double to,
                               TimeEvent event, double resolution,
                               Confirm confirm);

  std::shared_ptr<const Expression> expression_;
  std::vector<int> varying_;    // The needed terms that are not constant.
  std::vector<int> switching_;  // The terms that can switch in time.
  std::vector<TermBounds> bounds_;
  int budget_ = 0;  // The bisections left to the search in progress.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_TIME_SCAN_H_
