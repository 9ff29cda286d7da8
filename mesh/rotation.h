// Rotations about a line, for periodic faces and rotating frames.
#ifndef NSFR_MESH_ROTATION_H_
#define NSFR_MESH_ROTATION_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/types/span.h"
#include "mesh/mesh.h"

namespace nsfr {

// The most rotations that a mesh may have, with their inverses.
inline constexpr int kMostRotations = 128;

// The unit vector along a line, in the sense in which its greatest component is
// positive. Angles about an axis count in that sense.
Point AxisAlong(const Point& vector);

// The mean of some points. A plane's offset is exact.
Point CentroidOf(absl::Span<const Point> points);

// The image of a vector, such as a velocity.
Point Turned(const Rotation& rotation, const Point& vector);

// The image of a point.
Point ImageOf(const Rotation& rotation, const Point& point);

inline Rotation Inverse(const Rotation& rotation) {
  return {rotation.axis, rotation.centre, -rotation.angle};
}

// The FaceLink::rotation of a face, as its neighbour has it.
constexpr int InverseRotation(int rotation) {
  return rotation == 0 ? 0 : ((rotation - 1) ^ 1) + 1;
}

// Appends a rotation and its inverse to those of a mesh. Returns the
// FaceLink::rotation of the first. That of the inverse is one more.
int AddRotation(const Rotation& rotation, std::vector<Rotation>& rotations);

// The rotation that takes each point of `from` to that of `to`, if the two sets
// are images of each other. Otherwise it fits only some points, so the caller
// must check. Empty if the sets are parallel, or too small to fix a rotation.
//
// An axis along x, y or z, an angle that divides the full turn, and a centre at
// the origin are each preferred if they move no image by more than `slack`.
std::optional<Rotation> FitRotation(absl::Span<const Point> from,
                                    absl::Span<const Point> to, int dimension,
                                    double slack);

// The direction of the axis about which the mesh is part of a whole ring, if it
// is axisymmetric or periodic under a rotation.
inline std::optional<Point> AxisOfSymmetry(const Mesh& mesh) {
  if (mesh.is_axisymmetric()) return Point{1, 0, 0};
  if (mesh.rotations().empty()) return std::nullopt;
  return mesh.rotations()[0].axis;
}

// The mean over a whole ring of a vector that turns with it, which is its part
// along that axis. On any other mesh, the vector itself.
inline Point MeanOverRing(const Mesh& mesh, const Point& vector) {
  const std::optional<Point> axis = AxisOfSymmetry(mesh);
  return axis ? Moved({}, *axis, Inner(*axis, vector)) : vector;
}

// Formats a rotation for a message, such as "30 degrees about (0, 0)".
std::string Describe(const Rotation& rotation, int dimension);

}  // namespace nsfr

#endif  // NSFR_MESH_ROTATION_H_
