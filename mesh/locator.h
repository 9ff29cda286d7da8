// Point location: finds the element that contains a point or is nearest to it,
// and the point's reference coordinates there.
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
  int64_t element = -1;  // An index among the Locator's elements.
  Point reference = {};  // The coordinates in the element, from -1 to 1.
  double distance = 0;   // Exactly 0 for a point that is inside to round-off.
};

// Evaluates at `reference` the polynomial that interpolates `values`, given as
// [node][component] on the tensor-product grid of `nodes`.
std::vector<double> EvaluateAt(absl::Span<const double> nodes, int dimension,
                               absl::Span<const double> values,
                               const Point& reference);

// Searches a set of elements with a bounding volume hierarchy, and inverts
// their mappings by Gauss-Newton iteration. Any thread may call its methods.
class Locator {
 public:
  // `coordinates` are [element][node][axis], at the tensor-product grid of
  // `nodes`, which include -1 and 1.
  Locator(int dimension, std::vector<double> nodes,
          std::vector<double> coordinates);
  ~Locator();

  // The location nearest to `point`. Among equally near elements, the first
  // wins. If there are no elements, the distance is infinite.
  Location Find(const Point& point) const;
  // The location nearest to `point` in one element, with reference coordinates
  // from -`reach` to `reach`.
  Location FindIn(int64_t element, const Point& point, double reach = 1) const;
  // The lower and the upper corner of the element's bounding box.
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
