// The integrals that the history records.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_INTEGRALS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_INTEGRALS_H_

#include <array>
#include <vector>

#include "operators/diagnostics/integral_kernels.h"
#include "operators/space/space.h"

namespace nsfr {

// The totals of a transported variable rho phi over the mesh.
struct ScalarTotals {
  double total;     // The integral of rho phi.
  double variance;  // The mass-weighted variance of phi.
  Range range;      // The least and the greatest phi at the nodes.
};

// The integrals of one state over the whole mesh.
struct Totals {
  double entropy;     // The total entropy eta; if quadratic, in the M + K norm.
  double l2_entropy;  // The entropy of u itself, to which a K term is added.
  double mass;
  std::array<double, kMostMeans> means;    // Volume means of the Integrands.
  std::vector<ScalarTotals> scalars = {};  // In the order of the layout.
};

// Integrates a state over the mesh. `space` must outlive this object.
class Integrals {
 public:
  // The means use a Gauss rule with `extra_points` more points along a line
  // than there are nodes. With 0 they use the scheme's own quadrature.
  Integrals(const Space& space, int extra_points);

  // Every rank must call Measure().
  Totals Measure(const Field& state);

 private:
  using Parts = PerElement<ElementIntegrals>;

  void OverIntegrate(Nodal<const States> state, int batch, int thread);

  ScalarTotals SumScalar(const Field& parts, double mass) const;

  const Space& space_;
  IntegralKernels kernels_;
  Matrix to_finer_;
  std::vector<double> finer_weights_;
  Field parts_;
  std::vector<Field> scalar_parts_;
  Scratch<Nodal<States>> filtered_{space_};
  std::array<Field, 2> polynomials_;  // Scratch.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_INTEGRALS_H_
