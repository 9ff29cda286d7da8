// The operations of a formula on whole vectors. They work in double precision
// in every run, and a function's error is a few units in the last place.
#ifndef NSFR_OPERATORS_FORMULA_FORMULA_KERNELS_H_
#define NSFR_OPERATORS_FORMULA_FORMULA_KERNELS_H_

#include <array>

#include "mesh/storage/scalars.h"
#include "operators/formula/expression.h"

namespace nsfr {

// Aligned values, of which a uniform operand has only one point's.
struct Operand {
  const double* values;
  bool uniform;
};

// One component of a batch's points, which are `stride` values apart.
struct Strip {
  int points;
  int lanes;
  size_t stride;
};

struct FormulaKernels {
  // `count` is a whole number of vectors. `out` may not be an input.
  void (*apply)(const Term& term, const std::array<Operand, 4>& inputs,
                int count, double* out);
  void (*load)(ConstScalars from, Strip strip, double* out);
  // Returns whether the output allows every value.
  bool (*store)(Operand from, const Expression::Output& output, Strip strip,
                Scalars to);
};

FormulaKernels SelectFormulaKernels();

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_FORMULA_KERNELS_H_
