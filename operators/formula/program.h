// A plan for evaluating an expression repeatedly at fixed points. Terms that
// depend on position alone are stored, and terms that depend on time alone are
// evaluated once for all points. The rest are the steps, which run on SIMD
// vectors. SampledFunction carries out the plan.
#ifndef NSFR_OPERATORS_FORMULA_PROGRAM_H_
#define NSFR_OPERATORS_FORMULA_PROGRAM_H_

#include <vector>

#include "operators/formula/expression.h"

namespace nsfr {

struct Program {
  // The most terms that are stored for each point. Beyond that, the cheap ones
  // are recomputed.
  static constexpr int kMostStored = 16;

  // Where a term's values are: an index into `uniform` or `stored`, or the
  // number of a register, which is a scratch array.
  struct Home {
    enum Kind { kUniform, kStored, kRegister };
    Kind kind = kUniform;
    int index = 0;
  };

  explicit Program(const Expression& expression);

  // Indices of terms, in order of evaluation.
  std::vector<int> uniform;  // Constant, or dependent on time alone.
  std::vector<int> stored;   // Dependent on position alone.
  std::vector<int> steps;    // Recomputed in each evaluation.

  std::vector<Home> homes;  // One for each term of the expression.
  int registers = 0;        // How many registers the steps need.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_PROGRAM_H_
