// Detects and samples formulas that are discontinuous at a fixed position.
#ifndef NSFR_OPERATORS_FORMULA_JUMPS_H_
#define NSFR_OPERATORS_FORMULA_JUMPS_H_

#include <algorithm>
#include <vector>

#include "operators/formula/expression.h"

namespace nsfr {

// Whether an output contains an inequality or a floor that depends on position
// alone. A test for equality picks out single points, so formulas that have one
// do not count.
inline bool JumpsInSpace(const Expression& expression) {
  const std::vector<int> needed = expression.Needed(expression.OutputTerms());
  const auto has = [&](Operation operation) {
    return std::ranges::any_of(needed, [&](int index) {
      const Term& term = expression.terms()[index];
      return term.operation == operation && term.depends == Term::kOnPlace;
    });
  };
  return (has(Operation::kLess) || has(Operation::kLessOrEqual) ||
          has(Operation::kFloor)) &&
         !has(Operation::kEqual) && !has(Operation::kNotEqual);
}

// The points of an element or a face, moved a little towards their centre. If a
// formula jumps on the border between two elements, each element then samples
// its own side.
inline std::vector<Point> DrawnInwards(std::vector<Point> points) {
  constexpr double kShare = 1e-8;
  const Point first = points.front();
  Point centre = first;
  for (const Point& x : points)
    centre = Moved(centre, Offset(first, x),
                   1.0 / static_cast<double>(points.size()));
  for (Point& x : points) x = Moved(x, Offset(x, centre), kShare);
  return points;
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_JUMPS_H_
