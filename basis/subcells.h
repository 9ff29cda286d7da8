// The finite volumes within an element. Along a line each node has a subcell as
// wide as its quadrature weight.
#ifndef NSFR_BASIS_SUBCELLS_H_
#define NSFR_BASIS_SUBCELLS_H_

#include <vector>

#include "basis/line_basis.h"

namespace nsfr {

struct Subcells {
  explicit Subcells(const LineBasis& basis);

  // From -1 to 1. Node i lies between edges i and i + 1.
  std::vector<double> edges;

  // Takes a cofactor at the nodes to the normals of the inner edges. Their
  // differences are W D times the cofactor, so a uniform flow stays uniform,
  // which interpolation would not ensure.
  Matrix normals;
};

}  // namespace nsfr

#endif  // NSFR_BASIS_SUBCELLS_H_
