// The kernels that integrate the history's quantities over each element.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_

#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// The layout of an element's integrals. The integrals of the equation's
// Integrands start at kFirstDensity.
struct ElementIntegrals {
  enum { kEntropy, kMass, kVolume, kFirstDensity };

  static int Size(const ReferenceElement& element) {
    return kFirstDensity +
           static_cast<int>(element.scheme.sizes().means.size());
  }
};

// The layout of one point's values: the Jacobian, then the polynomials from
// which the Integrands are computed.
struct Polynomials {
  static int Size(const ReferenceElement& element) {
    return 1 + element.scheme.sizes().polynomials;
  }
};

// The layout of one element's totals for a transported variable rho phi: the
// integrals of rho phi and rho phi^2, then -min(phi) and max(phi) at the nodes.
struct ScalarIntegrals {
  enum { kTotal, kSquare, kNegatedLeast, kMost, kCount };
  static int Size(const ReferenceElement& /*element*/) { return kCount; }
};

// Each kernel writes only its own entries of `integrals`.
struct IntegralKernels {
  // Integrates the entropy of `entropy_state`, and the first variable of
  // `mass_state`.
  void (*entropy_and_mass)(const ReferenceElement& element,
                           const BatchMetrics& metrics,
                           Nodal<const States> entropy_state,
                           Nodal<const States> mass_state,
                           PerElement<ElementIntegrals> integrals);

  // Integrates the volume and the equation's Integrands with the scheme's own
  // quadrature. Unless `polynomials` is empty, it receives each node's values,
  // to be interpolated to a finer quadrature.
  void (*at_nodes)(const ReferenceElement& element, const BatchMetrics& metrics,
                   Nodal<const States> state, Points<Polynomials> polynomials,
                   PerElement<ElementIntegrals> integrals);

  // Integrates the volume and the Integrands from `polynomials` at `count`
  // quadrature points, whose weights in the reference element are `weights`.
  void (*at_points)(Points<const Polynomials> polynomials,
                    const double* weights, int count,
                    PerElement<ElementIntegrals> integrals);
  // Finds the ScalarIntegrals of the transported variable with the index
  // `variable`. kTotal comes from `conserved`, and the rest from `state`.
  void (*of_scalar)(const ReferenceElement& element,
                    const BatchMetrics& metrics, Nodal<const States> state,
                    Nodal<const States> conserved, int variable,
                    PerElement<ScalarIntegrals> integrals);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_INTEGRAL_KERNELS_H_
