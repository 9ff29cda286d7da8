#include "basis/matrix.h"

namespace nsfr {
namespace {

// The product of (x - points[k]) over all k but `skip`.
long double NodalProduct(absl::Span<const double> points, int skip,
                         long double x) {
  long double product = 1;
  for (int k = 0; k < std::ssize(points); ++k) {
    if (k != skip) product *= x - points[k];
  }
  return product;
}

}  // namespace

Matrix InterpolationMatrix(absl::Span<const double> from,
                           absl::Span<const double> to) {
  Matrix matrix(static_cast<int>(to.size()), static_cast<int>(from.size()));
  for (int j = 0; j < matrix.columns; ++j) {
    const long double scale = NodalProduct(from, j, from[j]);
    for (int i = 0; i < matrix.rows; ++i) {
      matrix(i, j) = static_cast<double>(NodalProduct(from, j, to[i]) / scale);
    }
  }
  return matrix;
}

Matrix DerivativeMatrix(absl::Span<const double> points) {
  const int n = static_cast<int>(points.size());
  Matrix matrix(n, n);
  for (int i = 0; i < n; ++i) {
    const long double x = points[i];
    long double row_sum = 0;
    for (int j = 0; j < n; ++j) {
      if (j == i) continue;
      const long double slope =
          NodalProduct(points, i, x) /
          (NodalProduct(points, j, points[j]) * (x - points[j]));
      matrix(i, j) = static_cast<double>(slope);
      row_sum += slope;
    }
    matrix(i, i) = static_cast<double>(-row_sum);  // Constants have no slope.
  }
  return matrix;
}

std::vector<double> ApplyAlong(const Matrix& matrix, int inner,
                               absl::Span<const double> data) {
  const size_t in_block = static_cast<size_t>(matrix.columns) * inner;
  const size_t out_block = static_cast<size_t>(matrix.rows) * inner;
  const size_t blocks = data.size() / in_block;
  std::vector<double> result(blocks * out_block);
  // Built for AVX, Eigen's product would round by the alignment of the arrays.
  for (size_t block = 0; block < blocks; ++block) {
    for (int i = 0; i < matrix.rows; ++i) {
      double* out = &result[block * out_block] + static_cast<size_t>(i) * inner;
      const double* in = &data[block * in_block];
      for (int j = 0; j < matrix.columns; ++j, in += inner) {
        const double factor = matrix(i, j);
        for (int k = 0; k < inner; ++k) out[k] += factor * in[k];
      }
    }
  }
  return result;
}

std::vector<double> ApplyAlongAll(const Matrix& matrix, int dimension,
                                  int components,
                                  absl::Span<const double> data) {
  std::vector<double> result(data.begin(), data.end());
  for (int axis = 0; axis < dimension; ++axis) {
    result = ApplyAlong(matrix, components * Power(matrix.rows, axis), result);
  }
  return result;
}

std::vector<double> TensorWeights(absl::Span<const double> weights,
                                  int dimension) {
  Matrix column(static_cast<int>(weights.size()), 1);
  column.entries.assign(weights.begin(), weights.end());
  return ApplyAlongAll(column, dimension, 1, {1.0});
}

}  // namespace nsfr
