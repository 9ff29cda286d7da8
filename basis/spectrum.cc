#include "basis/spectrum.h"

#include <Eigen/Eigenvalues>
#include <functional>
#include <numbers>

#include "basis/correction.h"

namespace nsfr {

namespace {

using Complex = std::complex<double>;
using Operator = Eigen::MatrixXcd;

// The change of phase across an element is sampled in this many parts of pi.
constexpr int kPhaseIntervals = 24;

// The matrix with these entries. Sums written out take far less time to compile
// than Eigen's products.
template <class Entry>
Operator Tabulate(int size, Entry entry) {
  Operator matrix(size, size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) matrix(i, j) = entry(i, j);
  }
  return matrix;
}

Operator Product(const Operator& a, const Operator& b) {
  return Tabulate(static_cast<int>(a.rows()), [&](int i, int j) {
    Complex sum = 0;
    for (int k = 0; k < a.cols(); ++k) sum += a(i, k) * b(k, j);
    return sum;
  });
}

// The weak derivative of `mean` u, with the face flux mean {u} + jump [u], for
// a mode whose next element holds `shift` times this one's values.
Operator WeakDerivative(const LineBasis& basis, double c, Complex shift,
                        double mean, double jump) {
  const std::vector<double>& weights = basis.rule.weights;
  const Operator plain = Tabulate(basis.size, [&](int i, int j) {
    const Complex below = basis.ends(1, j);
    const Complex above = shift * basis.ends(0, j);
    const Complex flux = mean * (below + above) / 2.0 + jump * (above - below);
    const Complex lift = basis.ends(1, i) - basis.ends(0, i) / shift;
    return (lift * flux - mean * basis.derivative(j, i) * weights[j]) *
           (2 / weights[i]);
  });
  const Matrix filter =
      ScaleTopMode(basis, 1 / TopModeFactor(basis.degree, basis.node_set, c))
          .AsMatrix();
  return Product(
      Tabulate(basis.size, [&](int i, int j) { return filter(i, j); }), plain);
}

// By plane rotations, since Eigen's reflections are slow to compile.
void ToHessenberg(Operator& matrix) {
  for (int j = 0; j < matrix.cols(); ++j) {
    for (int i = j + 2; i < matrix.rows(); ++i) {
      Eigen::JacobiRotation<Complex> rotation;
      rotation.makeGivens(matrix(j + 1, j), matrix(i, j));
      matrix.applyOnTheLeft(j + 1, i, rotation.adjoint());
      matrix.applyOnTheRight(j + 1, i, rotation);
      matrix(i, j) = 0;
    }
  }
}

void AddEigenvalues(Operator matrix, Spectrum& spectrum) {
  ToHessenberg(matrix);
  Eigen::ComplexSchur<Operator> schur(matrix.rows());
  schur.computeFromHessenberg(matrix, Operator(), /*computeU=*/false);
  for (int k = 0; k < matrix.rows(); ++k) {
    const Complex value = schur.matrixT()(k, k);
    spectrum.emplace_back(value.real(), std::abs(value.imag()));
  }
}

template <class OperatorOfShift>
Spectrum OverModes(OperatorOfShift operator_of) {
  Spectrum spectrum;
  for (int i = 0; i <= kPhaseIntervals; ++i) {
    AddEigenvalues(
        operator_of(std::polar(1.0, std::numbers::pi * i / kPhaseIntervals)),
        spectrum);
  }
  return spectrum;
}

}  // namespace

Spectrum Eigenvalues(const Matrix& square) {
  Spectrum spectrum;
  AddEigenvalues(Tabulate(square.rows, std::cref(square)), spectrum);
  return spectrum;
}

Spectrum AdvectionSpectrum(const LineBasis& basis, double c, double speed,
                           double dissipation) {
  return OverModes([&](Complex shift) {
    return WeakDerivative(basis, c, shift, -speed, dissipation / 2);
  });
}

Spectrum DiffusionSpectrum(const LineBasis& basis, double c, double kappa,
                           double penalty) {
  const double tau = penalty * basis.degree * (basis.degree + 1);
  return OverModes([&](Complex shift) {
    const Operator central = Product(WeakDerivative(basis, c, shift, 1, 0),
                                     WeakDerivative(basis, kappa, shift, 1, 0));
    const Operator penalized = WeakDerivative(basis, c, shift, 0, tau);
    return Tabulate(basis.size, [&](int i, int j) {
      return central(i, j) + penalized(i, j);
    });
  });
}

}  // namespace nsfr
