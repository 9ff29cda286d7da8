#include "basis/correction.h"

#include <array>

namespace nsfr {
namespace {

// The square of the p-th derivative of the Legendre polynomial of degree p.
double SquaredTopDerivative(int degree) {
  double product = 1;
  for (int k = 1; k < 2 * degree; k += 2) product *= k;
  return product * product;
}

// The quadrature's value for the integral of that polynomial squared.
double TopModeMass(int degree, NodeSet node_set) {
  return node_set == NodeSet::kGauss ? 2.0 / (2 * degree + 1) : 2.0 / degree;
}

}  // namespace

double SpectralDifferenceCorrection(int degree) {
  return -CorrectionLowerBound(degree, NodeSet::kGauss) * degree / (degree + 1);
}

double HuynhCorrection(int degree) {
  return -CorrectionLowerBound(degree, NodeSet::kGauss) * (degree + 1) / degree;
}

std::optional<double> PlusCorrection(int degree) {
  constexpr std::array kFromDegreeTwo = {0.186, 3.67e-3, 4.79e-5, 4.24e-7};
  if (degree < 2 || degree > 5) return std::nullopt;
  return kFromDegreeTwo[degree - 2];
}

double CorrectionLowerBound(int degree, NodeSet node_set) {
  return -TopModeMass(degree, node_set) / SquaredTopDerivative(degree);
}

double TopModeFactor(int degree, NodeSet node_set, double c) {
  return 1 - c / CorrectionLowerBound(degree, node_set);
}

Matrix RankOneUpdate::Times(Matrix matrix) const {
  for (int j = 0; j < matrix.columns; ++j) {
    double mode = 0;
    for (int i = 0; i < matrix.rows; ++i) mode += right[i] * matrix(i, j);
    for (int i = 0; i < matrix.rows; ++i) matrix(i, j) += left[i] * mode;
  }
  return matrix;
}

Matrix RankOneUpdate::AsMatrix() const {
  const int n = static_cast<int>(left.size());
  Matrix identity(n, n);
  for (int i = 0; i < n; ++i) identity(i, i) = 1;
  return Times(identity);
}

RankOneUpdate ScaleTopMode(const LineBasis& basis, double factor) {
  const double mass = TopModeMass(basis.degree, basis.node_set);
  RankOneUpdate update;
  for (int i = 0; i < basis.size; ++i) {
    const double mode = Legendre(basis.degree, basis.rule.points[i]);
    update.left.push_back((factor - 1) * mode);
    update.right.push_back(basis.rule.weights[i] * mode / mass);
  }
  return update;
}

}  // namespace nsfr
