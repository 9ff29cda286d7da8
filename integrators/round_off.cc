#include "integrators/round_off.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <numbers>
#include <vector>

namespace nsfr {

namespace {

using Complex = std::complex<double>;

// The lasting noise in the mode with z = dt lambda, or infinity if it grows.
// Each right-hand side has an error of its own, of lambda times the round-off.
double NoiseGain(const Tableau& tableau, Complex z) {
  std::vector<Complex> responses(tableau.stages());  // Of the step, to each.
  Complex growth = 1;
  double variance = 0;
  for (int j = tableau.stages() - 1; j >= 0; --j) {
    Complex weight = tableau.b[j];
    for (int i = j + 1; i < tableau.stages(); ++i)
      weight += responses[i] * tableau.a[i][j];
    responses[j] = z * weight;
    growth += responses[j];
    variance += std::norm(responses[j]);
  }
  const double damping = 1 - std::norm(growth);
  return damping > 0 ? std::sqrt(variance / damping)
                     : std::numeric_limits<double>::infinity();
}

}  // namespace

double RoundOffLimitedStepFraction(const Tableau& tableau, double gain) {
  constexpr double kIncrement = 0.01;
  double fraction = 1;
  // The outer modes of an upwind or viscous scheme lie in this sector.
  for (int degrees = 110; degrees <= 180; degrees += 10) {
    const Complex step =
        std::polar(kIncrement, degrees * std::numbers::pi / 180);
    int quiet = 0;
    int stable = 0;
    for (;; ++stable) {
      const double noise = NoiseGain(tableau, (stable + 1.0) * step);
      if (!std::isfinite(noise)) break;
      if (noise <= gain) quiet = stable + 1;
    }
    if (stable > 0) fraction = std::min(fraction, 1.0 * quiet / stable);
  }
  return fraction;
}

}  // namespace nsfr
