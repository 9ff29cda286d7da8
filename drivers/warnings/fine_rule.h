// Estimates the quadrature error of the scheme's nodes for given formulas, by
// comparison with a finer quadrature rule.
#ifndef NSFR_DRIVERS_WARNINGS_FINE_RULE_H_
#define NSFR_DRIVERS_WARNINGS_FINE_RULE_H_

#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "basis/matrix.h"
#include "basis/quadrature.h"
#include "mesh/mesh.h"

namespace nsfr {

// Writes the value of each formula at a point.
using FormulasAt = absl::FunctionRef<void(const Point& x, double* values)>;

// The values of `count` formulas, as [point][formula].
std::vector<double> ValuesAt(absl::Span<const Point> points, int count,
                             FormulasAt formulas);

// The tensor-product grid of nodes in an element or on a face.
struct NodeGrid {
  std::vector<Point> points;
  std::vector<double> weights;  // Quadrature weights, as volumes or areas.
};

// The integrals of one formula f over an element or a face. `magnitude` and
// `variation` are averaged over the two rules, so that they include a feature
// which only one rule sees.
struct FormulaIntegrals {
  double error = 0;      // The absolute difference between the two rules.
  double value = 0;      // The integral of f, by the finer rule.
  double magnitude = 0;  // The integral of |f|.
  double variation = 0;  // The integral of |f - mean of f|.
};

// A Gauss rule with more points than the scheme's nodes. Construct it once, and
// call Compare() for each element or face.
class FineRule {
 public:
  // `nodes` is the scheme's 1D rule, and `dimension` is that of the elements or
  // faces to integrate over. The finer rule has `count` points along each axis.
  FineRule(const Quadrature& nodes, int dimension, int count);

  // Integrates each formula by both rules. `at_nodes` holds the values that the
  // scheme uses for the formulas, as [node][formula]. `formulas` is evaluated
  // at the points of the finer rule.
  std::vector<FormulaIntegrals> Compare(const NodeGrid& nodes,
                                        absl::Span<const double> at_nodes,
                                        FormulasAt formulas) const;

 private:
  NodeGrid Refine(const NodeGrid& nodes) const;

  int dimension_;
  Matrix to_fine_;
  std::vector<double> node_weights_;  // On the reference element.
  std::vector<double> fine_weights_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_FINE_RULE_H_
