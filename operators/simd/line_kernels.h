// Sum factorization: one-dimensional operators along one axis of a batch.
#ifndef NSFR_OPERATORS_SIMD_LINE_KERNELS_H_
#define NSFR_OPERATORS_SIMD_LINE_KERNELS_H_

#include "basis/correction.h"
#include "basis/matrix.h"
#include "mesh/storage/scalars.h"
#include "operators/element/scheme.h"
#include "operators/simd/dispatch.h"
#include "operators/simd/mirrored_matrix.h"

namespace nsfr {

// An array of SIMD vectors seen as [outer][along the line][inner]. The values
// at one end of every line are [outer][inner].
struct Lines {
  int outer;
  int inner;
};

// They are for lines of as many nodes as the scheme's have.
struct LineKernels {
  // out = matrix in. The matrix may have any rows.
  void (*apply)(const Matrix& matrix, Lines lines, ConstScalars in,
                Scalars out);
  // out = scale matrix (in, lower, upper). `scale` is one vector, or empty for
  // 1. `out` may be `in`.
  void (*derive)(const MirroredMatrix& matrix, Lines lines, ConstScalars in,
                 ConstScalars lower, ConstScalars upper, ConstScalars scale,
                 Scalars out);
  // out = matrix in, with no values at the ends, or out += the same.
  void (*diverge)(const MirroredMatrix& matrix, Lines lines, ConstScalars in,
                  bool adds, Scalars out);
  // (lower, upper) = matrix in.
  void (*to_ends)(const Matrix& matrix, Lines lines, ConstScalars in,
                  Scalars lower, Scalars upper);

  // `out` may be `in`.
  void (*rank_one)(const RankOneUpdate& update, Lines lines, ConstScalars in,
                   Scalars out);
  // The same along the first two axes of `planes` planes. It may be null.
  void (*rank_one_in_planes)(const RankOneUpdate& update, int planes,
                             int components, ConstScalars in, Scalars out);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_LINE_KERNELS_H_
