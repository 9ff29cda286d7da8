// Products of dense matrices, which are stored by columns.
#ifndef NSFR_OPERATORS_SOLVERS_SPARSE_DENSE_KERNELS_H_
#define NSFR_OPERATORS_SOLVERS_SPARSE_DENSE_KERNELS_H_

#include <cstddef>

namespace nsfr {

// The kernels work on whole SIMD vectors, and so run past the end of a column.
// Each column of their argument `a` must be followed by this many zeros, and
// each column of `c`, and the vector `x`, by as many finite numbers.
inline constexpr int kPaddingRows = 7;

// A view of a column-major matrix. Column j starts at data + j * stride.
template <class Value>
struct Columns {
  Value& operator()(int row, int column) const {
    return data[row + column * stride];
  }
  // The submatrix whose first entry is (row, column).
  Columns From(int row, int column) const {
    return {&(*this)(row, column), stride};
  }
  // NOLINTNEXTLINE(google-explicit-constructor)
  operator Columns<const Value>() const { return {data, stride}; }

  Value* data;
  ptrdiff_t stride;
};

struct DenseKernels {
  // c -= a b^T, where a and b have `depth` columns. The arithmetic of an entry
  // does not depend on its place in c.
  void (*subtract_product)(int rows, int columns, int depth,
                           Columns<const double> a, Columns<const double> b,
                           Columns<double> c);

  // y -= a^T x.
  void (*subtract_transposed)(int rows, int columns, Columns<const double> a,
                              const double* x, double* y);
};

DenseKernels SelectDenseKernels();

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_SPARSE_DENSE_KERNELS_H_
