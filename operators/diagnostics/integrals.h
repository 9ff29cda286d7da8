// The integrals that the history records.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_INTEGRALS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_INTEGRALS_H_

#include <array>
#include <vector>

#include "operators/diagnostics/integral_kernels.h"
#include "operators/space/space.h"

namespace nsfr {

// Those of a transported variable rho phi.
struct ScalarTotals {
  double total;     // The integral of rho phi.
  double variance;  // Of phi, weighted by the mass.
  Range range;      // Of phi at the nodes.
};

struct Totals {
  double entropy;     // The paper's eta. A quadratic one has the norm of M + K.
  double l2_entropy;  // The entropy of u itself, to which a K term is added.
  double mass;
  std::array<double, kMostMeans> means;    // The equation's, over the volume.
  std::vector<ScalarTotals> scalars = {};  // In the order of the layout.
};

class Integrals {
 public:
  // The means use `extra_points` more Gauss points along a line than
  // there are nodes or, with none, the scheme's own rule.
  Integrals(const Space& space, int extra_points);

  Totals Measure(const Field& state);

 private:
  using Parts = PerElement<ElementIntegrals>;

  void MeasureFinely(Nodal<const States> state, int batch, int thread);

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
