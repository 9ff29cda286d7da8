#include "integrators/stability.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace nsfr {
namespace {

using Complex = std::complex<double>;

// The coefficients of R(z) = 1 + sum(b^T A^k 1 z^(k + 1)), the highest first.
std::vector<double> StabilityPolynomial(const Tableau& tableau) {
  std::vector<double> polynomial = {1};
  std::vector<double> power(tableau.stages(), 1);  // A^k 1
  const auto times = [&](const std::vector<double>& row) {
    return std::inner_product(row.begin(), row.end(), power.begin(), 0.0);
  };
  for (int k = 0; k < tableau.stages(); ++k) {
    polynomial.insert(polynomial.begin(), times(tableau.b));
    for (int i = tableau.stages() - 1; i >= 0; --i)
      power[i] = times(tableau.a[i]);
  }
  return polynomial;
}

// The corners of the upper half of the hull, by Andrew's monotone chain.
std::vector<Complex> UpperHull(std::vector<Complex> points) {
  double leftmost = 0;
  for (Complex& z : points) {
    z = {std::min(z.real(), 0.0), std::abs(z.imag())};
    leftmost = std::min(leftmost, z.real());
  }
  points.insert(points.end(), {leftmost, 0});
  std::sort(points.begin(), points.end(), [](Complex a, Complex b) {
    return std::pair(a.real(), a.imag()) < std::pair(b.real(), b.imag());
  });
  std::vector<Complex> hull;
  for (const Complex z : points) {
    while (hull.size() > 1 &&
           (std::conj(hull.back() - hull[hull.size() - 2]) * (z - hull.back()))
                   .imag() >= 0) {
      hull.pop_back();
    }
    hull.push_back(z);
  }
  hull.emplace_back(0);
  return hull;
}

}  // namespace

double LongestStableStep(const Tableau& tableau,
                         std::vector<Complex> eigenvalues,
                         double allowed_growth) {
  const std::vector<double> polynomial = StabilityPolynomial(tableau);
  const std::vector<Complex> hull = UpperHull(std::move(eigenvalues));
  // |R| is greatest on the hull's edge, and so grows with the step.
  const auto is_stable = [&](double step) {
    constexpr int kSamples = 64;
    for (size_t i = 1; i < hull.size(); ++i) {
      for (int k = 0; k < kSamples; ++k) {
        const Complex z = step * (hull[i - 1] + (hull[i] - hull[i - 1]) *
                                                    (1.0 * k / kSamples));
        Complex growth = 0;
        for (const double term : polynomial) growth = growth * z + term;
        if (!(std::abs(growth) <= 1 + allowed_growth)) return false;
      }
    }
    return true;
  };
  double radius = 0;
  for (const Complex z : hull) radius = std::max(radius, std::abs(z));
  if (radius == 0) return std::numeric_limits<double>::infinity();
  // No method of s stages is stable beyond 2 s^2.
  double stable = 0;
  double unstable = 2.1 * tableau.stages() * tableau.stages() / radius;
  while (unstable - stable > 1e-4 * unstable) {
    const double middle = (stable + unstable) / 2;
    (is_stable(middle) ? stable : unstable) = middle;
  }
  return stable;
}

// The greatest r at which no derivative of R is negative at -r. Then a step is
// a convex sum of powers of the Euler step of 1/r (Kraaijevanger, Numer. Math.
// 48 (1986) 303-322).
double MonotoneStepFactor(const Tableau& tableau) {
  const auto is_monotone = [&](double r) {
    // Each division by z + r leaves one Taylor coefficient about -r.
    std::vector<double> terms = StabilityPolynomial(tableau);
    for (int order = 0; !terms.empty(); ++order, terms.pop_back()) {
      for (size_t i = 1; i < terms.size(); ++i) terms[i] -= r * terms[i - 1];
      if (terms.back() * std::pow(r, order) < -1e-12) return false;
    }
    return true;
  };
  double low = 0;
  double high = tableau.stages();
  while (high - low > 1e-9) {
    const double middle = (low + high) / 2;
    (is_monotone(middle) ? low : high) = middle;
  }
  return high;
}

}  // namespace nsfr
