// The local coordinate systems in which an Abaqus file may give its nodes.
#ifndef NSFR_MESH_FORMATS_ABAQUS_SYSTEM_H_
#define NSFR_MESH_FORMATS_ABAQUS_SYSTEM_H_

#include <array>
#include <optional>

#include "absl/types/span.h"
#include "mesh/mesh.h"

namespace nsfr {

class AbaqusSystem {
 public:
  // From the points of *SYSTEM: the origin, a point on the first axis, and one
  // in the plane of the first two. Any number of the last may be absent. Empty
  // if they do not fix the axes.
  static std::optional<AbaqusSystem> Through(absl::Span<const Point> points);

  Point ToGlobal(const Point& local) const;

 private:
  Point origin_ = {};
  std::array<Point, 3> axes_ = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
};

// From a radius, an angle in degrees, and z.
Point FromCylindrical(const Point& point);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_ABAQUS_SYSTEM_H_
