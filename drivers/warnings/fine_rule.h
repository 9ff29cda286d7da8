// Compares the integrals of formulas by the scheme's nodes with those by a
// finer quadrature rule.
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
  std::vector<double> weights;  // The volume or area that each stands for.
};

// Of one formula, over an element or a face. The last two are the means of what
// the two rules give, so that they hold a feature which only one of them sees.
struct Integrals {
  double error = 0;      // The size of the difference between the rules.
  double value = 0;      // By the finer rule.
  double magnitude = 0;  // Of the formula's absolute value.
  double variation = 0;  // Of its distance from its mean.
};

class FineRule {
 public:
  // The grids have `dimension` axes, and the points of `nodes` along each. The
  // finer rule has `count` Gauss points along each.
  FineRule(const Quadrature& nodes, int dimension, int count);

  // `at_nodes` are the values that the scheme takes for the formulas, as
  // [node][formula].
  std::vector<Integrals> Compare(const NodeGrid& nodes,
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
