// Whether formulas may jump at a fixed place.
#ifndef NSFR_OPERATORS_FORMULA_JUMPS_H_
#define NSFR_OPERATORS_FORMULA_JUMPS_H_

#include <algorithm>

#include "operators/formula/expression.h"

namespace nsfr {

// True if an output holds an inequality or a floor of the place alone. A test
// for equality picks out single points, so formulas that have one do not count.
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

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_JUMPS_H_
