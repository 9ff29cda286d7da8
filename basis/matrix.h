// One-dimensional operators and their action on tensor-product data.
#ifndef NSFR_BASIS_MATRIX_H_
#define NSFR_BASIS_MATRIX_H_

#include <cstddef>
#include <vector>

#include "absl/types/span.h"

namespace nsfr {

// A dense row-major matrix, which kernels can read without including Eigen.
struct Matrix {
  Matrix() = default;
  Matrix(int row_count, int column_count)
      : rows(row_count),
        columns(column_count),
        entries(static_cast<size_t>(row_count) * column_count) {}

  double& operator()(int i, int j) { return entries[i * columns + j]; }
  double operator()(int i, int j) const { return entries[i * columns + j]; }

  int rows = 0;
  int columns = 0;
  std::vector<double> entries;
};

constexpr int Power(int base, int exponent) {
  int result = 1;
  for (int i = 0; i < exponent; ++i) result *= base;
  return result;
}

// The matrix that takes a polynomial's values at `from` to its values at `to`.
Matrix InterpolationMatrix(absl::Span<const double> from,
                           absl::Span<const double> to);

// The matrix that takes a polynomial's values at `points` to its derivative at
// the same points.
Matrix DerivativeMatrix(absl::Span<const double> points);

// Tensor-product data are stored [z][y][x][component].

// Applies `matrix` along one axis. `data` is laid out as
// [outer][column][inner], and the result as [outer][row][inner].
std::vector<double> ApplyAlong(const Matrix& matrix, int inner,
                               absl::Span<const double> data);

// Applies `matrix` along each of the `dimension` axes of `data`, which is laid
// out as [z][y][x][component].
std::vector<double> ApplyAlongAll(const Matrix& matrix, int dimension,
                                  int components,
                                  absl::Span<const double> data);

// The weights of the tensor-product quadrature rule, from those along a line.
std::vector<double> TensorWeights(absl::Span<const double> weights,
                                  int dimension);

}  // namespace nsfr

#endif  // NSFR_BASIS_MATRIX_H_
