// The intersection of the mesh with a plane, for slices.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_PLANE_CUT_H_
#define NSFR_OPERATORS_DIAGNOSTICS_PLANE_CUT_H_

#include <cstdint>
#include <vector>

#include "operators/diagnostics/element_points.h"
#include "operators/space/space.h"

namespace nsfr {

// Cuts the elements into triangles in 3D, and into segments in 2D, where the
// plane is a line. So a cut is as fine as the mesh is at each place.
//
// Each element is divided evenly along its reference axes. The points are where
// the curved lines of that grid meet the plane, to round-off. A face that lies
// in the plane is taken from the element that the normal points away from, if
// there is one. Every rank must make the same calls.
class PlaneCut {
 public:
  // `normal` must not be zero. `parts` is the number of the grid's cells along
  // each axis of an element.
  PlaneCut(const Space& space, const Point& origin, const Point& normal,
           int parts);

  // Whether the plane misses the whole mesh.
  bool empty() const { return empty_; }
  // This rank's points.
  const std::vector<ElementPoints>& elements() const { return elements_; }

  // Only the root has these, for the whole mesh, in an order that no partition
  // changes. It is also that in which Communicator::Gather() joins values at
  // the points of elements(). Elements do not share their points.
  const std::vector<Point>& points() const { return points_; }
  // The corners of each cell in turn, as indices of points(). A triangle's go
  // anticlockwise as seen from the tip of the normal.
  const std::vector<int64_t>& corners() const { return corners_; }

 private:
  bool empty_;
  std::vector<ElementPoints> elements_;
  std::vector<Point> points_;
  std::vector<int64_t> corners_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_PLANE_CUT_H_
