#include "mesh/wrappers/axisymmetric_mesh.h"

#include <algorithm>
#include <cmath>

#include "mesh/support/status.h"
#include "mesh/wrappers/face_survey.h"

namespace nsfr {

RadialExtent RadialExtentOf(const Mesh& mesh, int64_t element, int face) {
  const auto radius = [](const Point& x) { return x[1]; };
  const auto [inner, outer] = std::ranges::minmax(
      GridOnFace(mesh, element, face, {-1.0, -0.5, 0.0, 0.5, 1.0}), {}, radius);
  return {inner, outer, 1e-6 * std::abs(mesh.Coordinates(element, {0.0})[1])};
}

absl::Status CheckRadii(const Mesh& mesh, const Communicator& ranks) {
  return CheckFaces(mesh, ranks, [&](const MeshFace& at) {
    const RadialExtent extent = RadialExtentOf(mesh, at.element, at.face);
    if (extent.innermost[1] < -extent.tolerance) {
      return BadInput("the radius y is ", extent.innermost[1], " at ",
                      Describe(extent.innermost, 2), ", in element ",
                      mesh.Tag(at.element),
                      ". The axis is y = 0, so mesh only the half above it");
    }
    if (at.link.is_boundary()) return absl::OkStatus();
    const std::vector<Point> ours = GridOnFace(mesh, at.element, at.face);
    const std::vector<Point> theirs = GridAcross(mesh, at.link);
    for (size_t i = 0; i < ours.size(); ++i) {
      if (at.link.rotation == 0 &&
          std::abs(ours[i][1] - theirs[i][1]) <= extent.tolerance)
        continue;
      return BadInput("the point ", Describe(ours[i], 2), " is periodic with ",
                      Describe(theirs[i], 2),
                      ", and only a shift along x keeps the radius. Give both "
                      "sides conditions, such as axis {} for that on y = 0");
    }
    return absl::OkStatus();
  });
}

}  // namespace nsfr
