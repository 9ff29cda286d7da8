// A closed range of numbers.
#ifndef NSFR_OPERATORS_FORMULA_INTERVAL_H_
#define NSFR_OPERATORS_FORMULA_INTERVAL_H_

#include <algorithm>

namespace nsfr {

struct Interval {
  bool IsPoint() const { return lower == upper; }

  double lower = 0;
  double upper = 0;
};

inline Interval Hull(Interval a, Interval b) {
  return {std::min(a.lower, b.lower), std::max(a.upper, b.upper)};
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_INTERVAL_H_
