// Sum factorization: one-dimensional operators along one axis of a batch.
#ifndef NSFR_OPERATORS_SIMD_LINE_KERNELS_H_
#define NSFR_OPERATORS_SIMD_LINE_KERNELS_H_

#include "basis/correction.h"
#include "basis/matrix.h"
#include "mesh/storage/scalars.h"
#include "operators/element/scheme.h"
#include "operators/simd/dispatch.h"
#include "operators/simd/even_odd_matrix.h"

namespace nsfr {

// An array of SIMD vectors seen as [outer][along the line][inner]. The values
// at one end of every line are [outer][inner].
struct Lines {
  int outer;
  int inner;
};

// Each kernel applies a one-dimensional operator to every line of an array. The
// input's lines must have degree + 1 nodes, for the scheme that selected the
// kernels.
struct LineKernels {
  // out = matrix in. The matrix may have any number of rows.
  void (*apply)(const Matrix& matrix, Lines lines, ConstScalars in,
                Scalars out);
  // out = scale matrix (in, lower, upper), where `lower` and `upper` are the
  // values at the two ends of each line. `scale` is one SIMD vector, or empty
  // for 1. `out` may be `in`.
  void (*differentiate)(const EvenOddMatrix& matrix, Lines lines,
                        ConstScalars in, ConstScalars lower, ConstScalars upper,
                        ConstScalars scale, Scalars out);
  // out = matrix in, or with `adds`, out += matrix in. The matrix's columns for
  // the two ends are not used.
  void (*divergence)(const EvenOddMatrix& matrix, Lines lines, ConstScalars in,
                     bool adds, Scalars out);
  // (lower, upper) = matrix in, for a matrix with one row for each end.
  void (*to_ends)(const Matrix& matrix, Lines lines, ConstScalars in,
                  Scalars lower, Scalars upper);

  // Applies `update` to each line. `out` may be `in`.
  void (*rank_one)(const RankOneUpdate& update, Lines lines, ConstScalars in,
                   Scalars out);
  // Applies `update` along both axes of each of `planes` planes. This kernel is
  // null for lines of more than four nodes, and on a scalar target.
  void (*rank_one_in_planes)(const RankOneUpdate& update, int planes,
                             int components, ConstScalars in, Scalars out);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_LINE_KERNELS_H_
