// Sum factorization: one-dimensional operators along one axis of a batch.
#ifndef NSFR_OPERATORS_SIMD_LINE_KERNELS_H_
#define NSFR_OPERATORS_SIMD_LINE_KERNELS_H_

#include "basis/correction.h"
#include "basis/matrix.h"

namespace nsfr {

// An array of SIMD vectors seen as [outer][along the line][inner]. The values
// at one end of every line are [outer][inner].
struct Lines {
  int outer;
  int inner;
};

struct LineKernels {
  // out = matrix in, or out += matrix in. The matrix may have any rows.
  void (*apply)(const Matrix& matrix, Lines lines, const double* in,
                double* out);
  void (*add)(const Matrix& matrix, Lines lines, const double* in, double* out);

  // out = scale matrix (in, lower, upper): the matrix has two more columns,
  // for a value at each end. `scale` is one vector, or null for 1. `out` may be
  // `in`.
  void (*apply_with_ends)(const Matrix& matrix, Lines lines, const double* in,
                          const double* lower, const double* upper,
                          const double* scale, double* out);

  // (lower, upper) = matrix in.
  void (*to_ends)(const Matrix& matrix, Lines lines, const double* in,
                  double* lower, double* upper);

  // `out` may be `in`.
  void (*rank_one)(const RankOneUpdate& update, Lines lines, const double* in,
                   double* out);
};

// For lines of n nodes.
LineKernels SelectLineKernels(int n);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_LINE_KERNELS_H_
