// The local coordinate systems in which an Abaqus file may give its nodes.
#ifndef NSFR_MESH_FORMATS_ABAQUS_SYSTEM_H_
#define NSFR_MESH_FORMATS_ABAQUS_SYSTEM_H_

#include <array>
#include <optional>

#include "absl/types/span.h"
#include "mesh/mesh.h"

namespace nsfr {

// A local Cartesian frame, as the keyword *SYSTEM defines it.
class AbaqusSystem {
 public:
  // The frame through the points of *SYSTEM: the origin, a point on the first
  // axis, and a point in the plane of the first two axes. Trailing points may
  // be omitted. Empty if the points do not determine the axes.
  static std::optional<AbaqusSystem> Through(absl::Span<const Point> points);

  Point ToGlobal(const Point& local) const;

 private:
  Point origin_ = {};
  std::array<Point, 3> axes_ = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
};

// Converts (radius, angle in degrees, z) to Cartesian coordinates.
Point FromCylindrical(const Point& point);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_ABAQUS_SYSTEM_H_
