// The integrands of the history.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_

#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// An element's integrals. Those of the equation's Integrands come last.
struct ElementIntegrals {
  enum { kEntropy, kMass, kVolume, kFirstDensity };

  static int Size(const ReferenceElement& element) {
    return kFirstDensity +
           static_cast<int>(element.scheme.sizes().means.size());
  }
};

// The Jacobian, then the values from which the Integrands follow at any point.
struct Polynomials {
  static int Size(const ReferenceElement& element) {
    return 1 + element.scheme.sizes().polynomials;
  }
};

// The integrals and extremes of a transported variable rho phi in an element.
struct ScalarIntegrals {
  enum {
    kTotal,
    kSquare,
    kNegatedLeast,
    kMost,
    kCount
  };  // kSquare is of rho phi^2.
  static int Size(const ReferenceElement& /*element*/) { return kCount; }
};

// Each writes its own entries of `integrals`.
struct IntegralKernels {
  // The entropy of one state, and the integral of another's first variable.
  void (*entropy_and_mass)(const ReferenceElement& element,
                           const BatchMetrics& metrics,
                           Nodal<const States> entropy_state,
                           Nodal<const States> mass_state,
                           PerElement<ElementIntegrals> integrals);

  // The volume and the equation's densities, by the scheme's own rule. If
  // `polynomials` is not empty, it gets those of each node, for a finer rule.
  void (*at_nodes)(const ReferenceElement& element, const BatchMetrics& metrics,
                   Nodal<const States> state, Points<Polynomials> polynomials,
                   PerElement<ElementIntegrals> integrals);

  // The same from those polynomials at other points.
  void (*at_points)(Points<const Polynomials> polynomials,
                    const double* weights, int count,
                    PerElement<ElementIntegrals> integrals);
  // For the transported variable at the place `variable`. The total is that of
  // `conserved`, and the rest are those of `state`.
  void (*of_scalar)(const ReferenceElement& element,
                    const BatchMetrics& metrics, Nodal<const States> state,
                    Nodal<const States> conserved, int variable,
                    PerElement<ScalarIntegrals> integrals);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_
