// The integrands of the history.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_

#include "operators/element/metrics.h"
#include "operators/element/reference_element.h"

namespace nsfr {

enum Integral {
  kEntropy,
  kMass,
  kVolume,
  kFirstDensity,  // Those of the equation's Integrands follow.
};

// Each writes its own entries of `integrals`.
struct IntegralKernels {
  // The entropy of one state, and the integral of another's first variable.
  void (*entropy_and_mass)(const ReferenceElement& element,
                           const BatchMetrics& metrics,
                           const double* entropy_state,
                           const double* mass_state, double* integrals);

  // The volume and the equation's densities, by the scheme's own rule. If
  // `polynomials` is not null, it gets the Jacobian and the equation's
  // polynomials at each node, for a finer rule.
  void (*at_nodes)(const ReferenceElement& element, const BatchMetrics& metrics,
                   const double* state, double* polynomials, double* integrals);

  // The same from those polynomials at other points.
  void (*at_points)(const double* polynomials, const double* weights, int count,
                    double* integrals);
};

IntegralKernels SelectIntegralKernels(const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_
