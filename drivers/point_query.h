// Samples the flow at points that a program gives.
#ifndef NSFR_DRIVERS_POINT_QUERY_H_
#define NSFR_DRIVERS_POINT_QUERY_H_

#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/point_values.h"
#include "operators/diagnostics/located_points.h"
#include "operators/diagnostics/point_sampler.h"

namespace nsfr {

// Keeps the places of the last points, so that asking for the same ones after
// each step is cheap. `space` must outlive it.
class PointQuery {
 public:
  explicit PointQuery(const Space& space) : space_(space) {}

  // `points` are [point][axis]. Every rank must give the same ones.
  absl::StatusOr<PointValues> Sample(std::span<const double> points,
                                     const Field& state,
                                     const IsTroubled& troubled);

 private:
  const Space& space_;
  std::vector<double> points_;
  std::optional<LocatedPoints> located_;
  std::optional<PointSampler> sampler_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_POINT_QUERY_H_
