// How to evaluate an expression again and again at fixed points. What depends
// on the place alone is stored, and what depends on the time alone is found
// once for all points. The rest are the steps, which run on whole vectors.
#ifndef NSFR_OPERATORS_FORMULA_PROGRAM_H_
#define NSFR_OPERATORS_FORMULA_PROGRAM_H_

#include <vector>

#include "operators/formula/expression.h"

namespace nsfr {

struct Program {
  // Beyond so many for each point, cheap terms are found again instead.
  static constexpr int kMostStored = 16;

  // Where a term's values are: its place in `uniform` or `stored`, or a
  // register.
  struct Home {
    enum Kind { kUniform, kStored, kRegister };
    Kind kind = kUniform;
    int index = 0;
  };

  explicit Program(const Expression& expression);

  // Lists of terms.
  std::vector<int> uniform;
  std::vector<int> stored;
  std::vector<int> steps;

  std::vector<Home> homes;  // Of each term.
  int registers = 0;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_PROGRAM_H_
