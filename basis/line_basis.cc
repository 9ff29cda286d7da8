#include "basis/line_basis.h"

namespace nsfr {

LineBasis::LineBasis(int polynomial_degree, NodeSet nodes)
    : degree(polynomial_degree),
      size(degree + 1),
      node_set(nodes),
      rule(nodes == NodeSet::kGauss ? GaussRule(size) : LobattoRule(size)),
      lobatto_points(LobattoRule(size).points),
      derivative(DerivativeMatrix(rule.points)),
      skew(size, size),
      ends(InterpolationMatrix(rule.points, {-1.0, 1.0})),
      from_lobatto(InterpolationMatrix(lobatto_points, rule.points)) {
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < i; ++j) {
      skew(i, j) = rule.weights[i] * derivative(i, j) -
                   rule.weights[j] * derivative(j, i);
      skew(j, i) = -skew(i, j);
    }
  }
}

}  // namespace nsfr
