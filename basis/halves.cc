#include "basis/halves.h"

#include <algorithm>

#include "basis/subcells.h"

namespace nsfr {

namespace {

Matrix OverlapOfHalf(const LineBasis& basis, int half) {
  const std::vector<double> whole = Subcells(basis).edges;
  const std::vector<double> own = InHalf(half, whole);
  Matrix shares(basis.size, basis.size);
  for (int m = 0; m < basis.size; ++m) {
    for (int j = 0; j < basis.size; ++j) {
      const double common =
          std::min(own[m + 1], whole[j + 1]) - std::max(own[m], whole[j]);
      shares(m, j) = std::max(common, 0.0) / (own[m + 1] - own[m]);
    }
  }
  return shares;
}

// The projection goes through the Legendre modes, whose integrals against the
// half's polynomial Gauss's rule gives exactly.
Matrix ProjectionFromHalf(const LineBasis& basis, int half) {
  const int n = basis.size;
  const Quadrature gauss = GaussRule(n);
  const std::vector<double> on_whole = InHalf(half, gauss.points);
  Matrix from_gauss(n, n);
  for (int j = 0; j < n; ++j) {
    for (int q = 0; q < n; ++q) {
      for (int k = 0; k < n; ++k)
        from_gauss(j, q) += (2 * k + 1) / 4.0 * gauss.weights[q] *
                            Legendre(k, on_whole[q]) *
                            Legendre(k, basis.rule.points[j]);
    }
  }
  Matrix projection = InterpolationMatrix(basis.rule.points, gauss.points);
  projection.entries = ApplyAlong(from_gauss, n, projection.entries);
  return projection;
}

}  // namespace

std::vector<double> InHalf(int half, std::vector<double> points) {
  for (double& x : points) x = (x + 2 * half - 1) / 2;
  return points;
}

Halves::Halves(const LineBasis& basis) {
  for (int half = 0; half < 2; ++half) {
    interpolation[half] =
        InterpolationMatrix(basis.rule.points, InHalf(half, basis.rule.points));
    overlap[half] = OverlapOfHalf(basis, half);
    projection[half] = ProjectionFromHalf(basis, half);
  }
}

}  // namespace nsfr
