// The one-dimensional operators from which every element operator is built.
#ifndef NSFR_BASIS_LINE_BASIS_H_
#define NSFR_BASIS_LINE_BASIS_H_

#include <vector>

#include "basis/matrix.h"
#include "basis/quadrature.h"

namespace nsfr {

inline constexpr int kMaxDegree = 15;

// The solution nodes: Gauss-Lobatto-Legendre or Gauss-Legendre points.
enum class NodeSet { kLobatto, kGauss };

// The nodal basis on [-1, 1]: the Lagrange polynomials through the degree + 1
// quadrature points. The mass matrix M is the diagonal matrix of the weights.
struct LineBasis {
  LineBasis(int polynomial_degree, NodeSet nodes);

  int degree;
  int size;  // degree + 1
  NodeSet node_set;
  Quadrature rule;                     // The solution nodes and their weights.
  std::vector<double> lobatto_points;  // The nodes of the geometry.
  Matrix derivative;                   // The differentiation matrix D.
  Matrix skew;                         // Q - Q^T, where Q = M D
  Matrix ends;          // Two rows, which interpolate to -1 and to +1.
  Matrix from_lobatto;  // Interpolates from lobatto_points to the nodes.
};

}  // namespace nsfr

#endif  // NSFR_BASIS_LINE_BASIS_H_
