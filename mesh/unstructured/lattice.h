// The evenly spaced nodes of an element, and the polynomial through them.
#ifndef NSFR_MESH_UNSTRUCTURED_LATTICE_H_
#define NSFR_MESH_UNSTRUCTURED_LATTICE_H_

#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "mesh/mesh.h"
#include "mesh/unstructured/cell_shape.h"

namespace nsfr {

// Interpolation weights, as pairs of a lattice node and its nonzero weight.
using Weights = std::vector<std::pair<int, double>>;

// The evenly spaced nodes of a reference element, and their Lagrange
// polynomials. Reference coordinates here run from 0 to 1.
class Lattice {
 public:
  // `shape` must not be a pyramid.
  Lattice(CellShape shape, int order);

  const ShapeTopology& facts() const { return *facts_; }
  int order() const { return order_; }
  int size() const { return static_cast<int>(places_.size()); }

  // The integer position of each node. The first axis runs fastest.
  const std::vector<LatticePoint>& places() const { return places_; }
  int Index(const LatticePoint& place) const;
  int Corner(int corner) const;
  Point Reference(int node) const;

  // The weights that interpolate from all nodes to a reference point.
  Weights Polynomial(const Point& reference) const;
  // The weights that interpolate from the corners alone to a reference point,
  // as in a straight-sided element.
  Weights Straight(const Point& reference) const;

 private:
  const ShapeTopology* facts_;
  int order_;
  std::vector<LatticePoint> places_;
};

// The weighted sum of a cell's nodes. `cell` gives the index in `nodes` of each
// node of the lattice. A coordinate that all the weighted nodes share is kept
// exactly.
Point Combine(const Weights& weights, absl::Span<const int64_t> cell,
              absl::Span<const Point> nodes);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_LATTICE_H_
