// The one-dimensional operators from which every element operator is built.
#ifndef NSFR_BASIS_LINE_BASIS_H_
#define NSFR_BASIS_LINE_BASIS_H_

#include <vector>

#include "basis/matrix.h"
#include "basis/quadrature.h"

namespace nsfr {

inline constexpr int kMaxDegree = 15;

enum class NodeSet { kLobatto, kGauss };

// Lagrange polynomials through the degree + 1 quadrature points, so the mass
// matrix M is the diagonal of the weights.
struct LineBasis {
  LineBasis(int polynomial_degree, NodeSet nodes);

  int degree;
  int size;  // degree + 1
  NodeSet node_set;
  Quadrature rule;
  std::vector<double> lobatto_points;
  Matrix derivative;    // D
  Matrix skew;          // Q - Q^T, where Q = M D
  Matrix ends;          // Two rows: the values at -1 and at +1.
  Matrix from_lobatto;  // Values at the Lobatto points to values at the nodes.
};

}  // namespace nsfr

#endif  // NSFR_BASIS_LINE_BASIS_H_
