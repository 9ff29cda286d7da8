// A 2D mesh that stands for its revolution about the x axis.
#ifndef NSFR_MESH_WRAPPERS_AXISYMMETRIC_MESH_H_
#define NSFR_MESH_WRAPPERS_AXISYMMETRIC_MESH_H_

#include <optional>

#include "absl/status/status.h"
#include "mesh/parallel/communicator.h"
#include "mesh/wrappers/forwarding_mesh.h"

namespace nsfr {

// The radius is y. ComputeMetrics() weights every element by it, so none is
// Cartesian. Call CheckRadii() before using the mesh.
class AxisymmetricMesh final : public ForwardingMesh {
 public:
  using ForwardingMesh::ForwardingMesh;

  bool is_axisymmetric() const override { return true; }
  std::optional<Point> CartesianWidths(int64_t /*element*/) const override {
    return std::nullopt;
  }
  double CurvedFraction() const override { return 1; }
};

// The points of a face that are nearest to the axis and farthest from it.
struct RadialExtent {
  // Whether some of the face is on the axis, and whether all of it is.
  bool touches_axis() const { return innermost[1] <= tolerance; }
  bool is_on_axis() const { return outermost[1] <= tolerance; }

  Point innermost;
  Point outermost;
  double tolerance;  // A smaller radius is round-off.
};

RadialExtent RadialExtentOf(const Mesh& mesh, int64_t element, int face);

// Fails if a radius is negative, or a periodic face is not moved along the axis
// alone. Every rank must call it, and all get the same status.
absl::Status CheckRadii(const Mesh& mesh, const Communicator& ranks);

}  // namespace nsfr

#endif  // NSFR_MESH_WRAPPERS_AXISYMMETRIC_MESH_H_
