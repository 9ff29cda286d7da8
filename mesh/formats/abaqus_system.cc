#include "mesh/formats/abaqus_system.h"

#include <cmath>
#include <numbers>

#include "mesh/cross.h"

namespace nsfr {

std::optional<AbaqusSystem> AbaqusSystem::Through(
    absl::Span<const Point> points) {
  AbaqusSystem system;
  if (!points.empty()) system.origin_ = points[0];
  if (points.size() < 2) return system;
  auto& [x, y, z] = system.axes_;
  x = Offset(points[0], points[1]);
  if (points.size() > 2) {
    z = Cross(x, Offset(points[0], points[2]));
  } else {
    x[2] = 0;  // The third axis stays the global one.
  }
  y = Cross(z, x);
  for (Point& axis : system.axes_) {
    const double length = Distance(axis);
    if (!std::isnormal(length)) return std::nullopt;
    for (double& part : axis) part /= length;
  }
  return system;
}

Point AbaqusSystem::ToGlobal(const Point& local) const {
  Point global = origin_;
  for (int axis = 0; axis < 3; ++axis)
    global = Moved(global, axes_[axis], local[axis]);
  return global;
}

Point FromCylindrical(const Point& point) {
  const double angle = point[1] * std::numbers::pi / 180;
  return {point[0] * std::cos(angle), point[0] * std::sin(angle), point[2]};
}

}  // namespace nsfr
