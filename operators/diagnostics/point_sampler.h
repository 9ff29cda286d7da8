// The solution at fixed points.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_POINT_SAMPLER_H_
#define NSFR_OPERATORS_DIAGNOSTICS_POINT_SAMPLER_H_

#include <vector>

#include "absl/types/span.h"
#include "operators/diagnostics/bounded_sample.h"
#include "operators/space/space.h"

namespace nsfr {

// Locates the points in the mesh once, and interpolates states to them. Every
// rank must make the same calls, and gets the same results.
class PointSampler {
 public:
  // A point on a face belongs to the element that is first in the mesh's file.
  // A point outside the mesh is sampled at the nearest place in it.
  PointSampler(const Space& space, absl::Span<const Point> points);

  // A point's distance from the mesh. The distance is 0 for a point that is
  // inside, or so near that the mesh's own error may have put it outside.
  double DistanceOf(size_t point) const { return distances_[point]; }

  // The state's inputs, such as density, velocity and pressure, as
  // [point][input]. They are bounded as in SampleGrid::State(), and valid until
  // the next call.
  const std::vector<double>& Sample(const Field& state,
                                    const IsTroubled& troubled = NeverTroubled);

 private:
  // A point that lies in one of this rank's elements.
  struct Own {
    size_t point;
    Slot slot;
    Point reference;
    std::vector<double> weights;  // The interpolation weight of each node.
  };

  const Space& space_;
  std::vector<double> distances_;
  std::vector<Own> own_;
  std::vector<double> values_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_POINT_SAMPLER_H_
