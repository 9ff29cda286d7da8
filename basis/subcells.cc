#include "basis/subcells.h"

namespace nsfr {

Subcells::Subcells(const LineBasis& basis)
    : edges({-1}), normals(basis.degree, basis.size) {
  for (int i = 0; i < basis.degree; ++i) {
    const double weight = basis.rule.weights[i];
    edges.push_back(edges.back() + weight);
    for (int j = 0; j < basis.size; ++j) {
      normals(i, j) = (i == 0 ? basis.ends(0, j) : normals(i - 1, j)) +
                      weight * basis.derivative(i, j);
    }
  }
  edges.push_back(1);
}

}  // namespace nsfr
