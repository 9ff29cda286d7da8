// The finite-volume subcells of an element. Along a line, each node has a
// subcell as wide as its quadrature weight.
#ifndef NSFR_BASIS_SUBCELLS_H_
#define NSFR_BASIS_SUBCELLS_H_

#include <vector>

#include "basis/line_basis.h"

namespace nsfr {

struct Subcells {
  explicit Subcells(const LineBasis& basis);

  // The subcell interfaces, from -1 to 1. Node i lies between edges i and i +
  // 1.
  std::vector<double> edges;

  // Takes a metric cofactor at the nodes to the normals at the interior
  // interfaces: row i is for edge i + 1. Successive normals differ by W D times
  // the cofactor, where W holds the weights. That preserves a free stream,
  // which interpolation would not ensure.
  Matrix normals;
};

}  // namespace nsfr

#endif  // NSFR_BASIS_SUBCELLS_H_
