// The operations of a formula on SIMD vectors. They work in double precision in
// every run, and a function's error is a few units in the last place.
#ifndef NSFR_OPERATORS_FORMULA_FORMULA_KERNELS_H_
#define NSFR_OPERATORS_FORMULA_FORMULA_KERNELS_H_

#include <array>

#include "mesh/storage/scalars.h"
#include "operators/formula/expression.h"

namespace nsfr {

// An aligned array of values, as [point][lane]. A uniform operand is the same
// at every point, and stores only one point.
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
  // Applies a term's operation to `count` values, which must fill a whole
  // number of SIMD vectors. `out` must not be an input.
  void (*apply)(const Term& term, const std::array<Operand, 4>& inputs,
                int count, double* out);
  // Copies a strip of a field to contiguous doubles.
  void (*load)(ConstScalars from, Strip strip, double* out);
  // Copies an operand to a strip of a field. Returns whether `output` allows
  // every value.
  bool (*store)(Operand from, const Expression::Output& output, Strip strip,
                Scalars to);
};

FormulaKernels SelectFormulaKernels();

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_FORMULA_KERNELS_H_
