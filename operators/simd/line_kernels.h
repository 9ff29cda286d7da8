// Sum factorization: one-dimensional operators along one axis of a batch.
#ifndef NSFR_OPERATORS_SIMD_LINE_KERNELS_H_
#define NSFR_OPERATORS_SIMD_LINE_KERNELS_H_

#include "basis/correction.h"
#include "basis/matrix.h"
#include "mesh/scalars.h"
#include "operators/element/scheme.h"

namespace nsfr {

// An array of SIMD vectors seen as [outer][along the line][inner]. The values
// at one end of every line are [outer][inner].
struct Lines {
  int outer;
  int inner;
};

struct LineKernels {
  // out = matrix in, or out += matrix in. The matrix may have any rows.
  void (*apply)(const Matrix& matrix, Lines lines, ConstScalars in,
                Scalars out);
  void (*add)(const Matrix& matrix, Lines lines, ConstScalars in, Scalars out);

  // out = scale matrix (in, lower, upper): the matrix has two more columns,
  // for a value at each end. `scale` is one vector, or empty for 1. `out` may be
  // `in`.
  void (*apply_with_ends)(const Matrix& matrix, Lines lines, ConstScalars in,
                          ConstScalars lower, ConstScalars upper,
                          ConstScalars scale, Scalars out);

  // (lower, upper) = matrix in.
  void (*to_ends)(const Matrix& matrix, Lines lines, ConstScalars in,
                  Scalars lower, Scalars upper);

  // `out` may be `in`.
  void (*rank_one)(const RankOneUpdate& update, Lines lines, ConstScalars in,
                   Scalars out);
};

// For lines of as many nodes as the scheme's have.
LineKernels SelectLineKernels(const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_LINE_KERNELS_H_
