// The integrands of the history.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_

#include "operators/element/metrics.h"
#include "operators/element/reference_element.h"

namespace nsfr {

enum Integral {
  kEntropy,
  kMass,
  kKineticEnergy,
  kEnstrophy,
  kVolume,
  kIntegralCount,
};

// J, the density, the momentum, the density's gradient and the momentum's curl:
// the polynomials from which energy and enstrophy follow at any point.
constexpr int MotionSize(int dimension) {
  return 2 + 2 * dimension + (dimension == 3 ? 3 : dimension - 1);
}

// Each writes its own entries of `integrals`.
struct IntegralKernels {
  // The entropy of one state, and the mass of another.
  void (*entropy_and_mass)(const ReferenceElement& element,
                           const BatchMetrics& metrics,
                           const double* entropy_state,
                           const double* mass_state, double* integrals);

  // Energy, enstrophy and volume by the scheme's own rule. If `motion` is not
  // null, it gets each node's values, for a finer rule.
  void (*motion)(const ReferenceElement& element, const BatchMetrics& metrics,
                 const double* state, double* motion, double* integrals);

  // The same three from `motion` at other points.
  void (*finer_motion)(const double* motion, const double* weights, int count,
                       double* integrals);
};

IntegralKernels SelectIntegralKernels(const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_
