#include "operators/stage/boundary/boundary_check.h"

#include <algorithm>
#include <cmath>

namespace nsfr {

namespace {

// This angle allows for coordinates or velocities given to a few digits.
constexpr double kRoundingAngle = 5e-4;

// No normal is wrong by more than 45 degrees, as on a circle of four chords.
constexpr double kGreatestSine = 0.75;

}  // namespace

std::optional<int> FindFlowThroughWall(const FaceGeometry& face,
                                       const std::vector<Point>& velocities,
                                       double negligible) {
  std::vector<double> through;
  double speed = 0;
  double flow = 0;
  double area = 0;
  for (size_t i = 0; i < velocities.size(); ++i) {
    through.push_back(Inner(velocities[i], face.normals[i]));
    speed = std::max(speed, Distance(velocities[i]));
    flow += face.areas[i] * through[i];
    area += face.areas[i];
  }
  const auto [least, most] =
      std::minmax_element(through.begin(), through.end());
  const auto worst = *most > -*least ? most : least;
  const double rounding = kRoundingAngle * speed + negligible;
  const bool crosses =
      face.exact ? std::abs(*worst) > rounding
                 : std::abs(*worst) > rounding + kGreatestSine * speed ||
                       std::abs(flow / area) > rounding + (*most - *least) / 2;
  if (!crosses) return std::nullopt;
  return static_cast<int>(worst - through.begin());
}

std::optional<int> FindOutwardDirection(const FaceGeometry& face,
                                        const std::vector<Point>& directions) {
  for (int i = 0; i < std::ssize(directions); ++i) {
    if (Inner(directions[i], face.normals[i]) >=
        -kRoundingAngle * Distance(directions[i])) {
      return i;
    }
  }
  return std::nullopt;
}

}  // namespace nsfr
