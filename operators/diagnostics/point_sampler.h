// The solution at fixed points.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_POINT_SAMPLER_H_
#define NSFR_OPERATORS_DIAGNOSTICS_POINT_SAMPLER_H_

#include <vector>

#include "absl/types/span.h"
#include "operators/diagnostics/bounded_sample.h"
#include "operators/space/space.h"

namespace nsfr {

// Every rank makes the same calls, and gets the same results.
class PointSampler {
 public:
  // A point on a face belongs to the element that is first in the mesh's file.
  // One outside the mesh takes the nearest place.
  PointSampler(const Space& space, absl::Span<const Point> points);

  // From the mesh. It is 0 for a point that is inside, or so near that the
  // mesh's own error may have put it outside.
  double DistanceOf(size_t point) const { return distances_[point]; }

  // The state's inputs, as [point][input], within the bounds of SampleGrid.
  const std::vector<double>& Sample(const Field& state,
                                    const IsTroubled& troubled = NeverTroubled);

 private:
  struct Own {
    size_t point;
    Slot slot;
    Point reference;
    std::vector<double> weights;  // Of the element's nodes.
  };

  const Space& space_;
  std::vector<double> distances_;
  std::vector<Own> own_;
  std::vector<double> values_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_POINT_SAMPLER_H_
