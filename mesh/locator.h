// Finds the element, and the place in it, that holds a point or is nearest to
// it.
#ifndef NSFR_MESH_LOCATOR_H_
#define NSFR_MESH_LOCATOR_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "absl/types/span.h"
#include "basis/matrix.h"
#include "mesh/mesh.h"

namespace nsfr {

struct Location {
  int64_t element = -1;  // A place in the locator's list.
  Point reference = {};  // The coordinates in the element, from -1 to 1.
  double distance = 0;   // Exactly 0 for a point that is inside to round-off.
};

// The polynomial that has `values`, as [node][component], at the tensor-product
// grid of `nodes`, evaluated at one point.
std::vector<double> EvaluateAt(absl::Span<const double> nodes, int dimension,
                               absl::Span<const double> values,
                               const Point& reference);

class Locator {
 public:
  // `coordinates` are [element][node][axis], at the tensor-product grid of
  // `nodes`, which include -1 and 1.
  Locator(int dimension, std::vector<double> nodes,
          std::vector<double> coordinates);
  ~Locator();

  // Of elements that are equally near, the first. With none, the distance is
  // infinite. Any thread may call these.
  Location Find(const Point& point) const;
  // The nearest place in one element, with reference coordinates up to `reach`.
  Location FindIn(int64_t element, const Point& point, double reach = 1) const;
  // The lower and upper corner of a box that holds the element.
  std::array<Point, 2> Bounds(int64_t element) const;

 private:
  struct Tree;

  absl::Span<const double> CoordinatesOf(int64_t element) const;

  int dimension_;
  std::vector<double> nodes_;
  Matrix derivative_;
  std::vector<double> coordinates_;
  std::unique_ptr<Tree> tree_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_LOCATOR_H_
