// Finds given points in the mesh, for probes and lines.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_LOCATED_POINTS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_LOCATED_POINTS_H_

#include <vector>

#include "absl/types/span.h"
#include "operators/diagnostics/element_points.h"
#include "operators/space/space.h"

namespace nsfr {

// Gives each point to the rank and the element that hold it. Every rank must
// make the same calls, with the same points, and gets the same results.
class LocatedPoints {
 public:
  // A point on a face belongs to the element that is first in the mesh's file.
  // Unless `roots` is empty, only the descendants of those are searched.
  LocatedPoints(const Space& space, absl::Span<const Point> points,
                absl::Span<const int64_t> roots = {});

  // The roots in which the points lie on any refinement of the mesh of `space`,
  // in rising order. They include the neighbours of those that hold the points
  // now, since children may follow a curved face more closely.
  std::vector<int64_t> RootsAround(const Space& space) const;

  // A point's distance from the mesh. The distance is 0 for a point that is
  // inside, or so near that the mesh's own error may have put it outside.
  double DistanceOf(size_t point) const { return distances_[point]; }

  // This rank's points. Those outside the mesh belong to no rank.
  const std::vector<ElementPoints>& elements() const { return elements_; }

  // Takes `width` values for each point of elements(), and returns those of all
  // the points in their given order. A point outside the mesh has NaN.
  std::vector<double> Collect(int width, absl::Span<const double> own) const;

 private:
  const Communicator& ranks_;
  std::vector<double> distances_;
  std::vector<ElementPoints> elements_;
  // For each point of elements_, its place among the given ones.
  std::vector<size_t> places_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_LOCATED_POINTS_H_
