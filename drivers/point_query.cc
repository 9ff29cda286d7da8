#include "drivers/point_query.h"

#include <algorithm>
#include <cmath>

#include "drivers/case/rules.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

absl::Status CheckPoints(std::span<const double> points, int dimension,
                         const Communicator& ranks) {
  if (!ranks.AllHave(
          {reinterpret_cast<const char*>(points.data()), points.size_bytes()}))
    return BadInput("every rank must sample at the same points");
  if (points.size() % dimension != 0)
    return BadInput("the points have ", points.size(),
                    " coordinates, but each needs ", dimension);
  for (size_t i = 0; i < points.size(); ++i) {
    if (!(std::abs(points[i]) < kHuge))
      return BadInput("point ", i / dimension, " has the coordinate ",
                      points[i], ", but must be finite");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<PointValues> PointQuery::Sample(std::span<const double> points,
                                               const Field& state,
                                               const IsTroubled& troubled) {
  const int dimension = space_.element().dimension;
  NSFR_RETURN_IF_ERROR(CheckPoints(points, dimension, space_.ranks()));
  const int count = static_cast<int>(points.size() / dimension);
  if (!sampler_ || !std::ranges::equal(points, points_)) {
    sampler_.reset();
    points_.assign(points.begin(), points.end());
    std::vector<Point> places(count);
    for (int i = 0; i < count; ++i) places[i] = PointAt(points_, dimension, i);
    located_.emplace(space_, places);
    sampler_.emplace(space_, located_->elements(), kInLines);
  }
  PointValues result;
  for (const Quantity& row : sampler_->quantities().rows())
    result.quantities.push_back(
        {row.name, row.Axes(dimension),
         row.is_vector && row.FirstAxis(dimension) == 0});
  result.values =
      located_->Collect(sampler_->width(), sampler_->Sample(state, troubled));
  for (int i = 0; i < count; ++i)
    result.distances.push_back(located_->DistanceOf(i));
  return result;
}

}  // namespace nsfr
