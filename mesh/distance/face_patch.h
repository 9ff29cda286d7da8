// The distance from a point to one curved face.
#ifndef NSFR_MESH_DISTANCE_FACE_PATCH_H_
#define NSFR_MESH_DISTANCE_FACE_PATCH_H_

#include <array>
#include <vector>

#include "absl/types/span.h"
#include "basis/matrix.h"
#include "mesh/mesh.h"

namespace nsfr {

// Measures distances to the faces of a mesh in 2D or 3D. A face is the
// polynomial through its points, which are given on the tensor-product grid of
// `nodes`. Any thread may call its methods.
class FacePatches {
 public:
  static constexpr int kMostNodes = 16;

  // `nodes` are reference coordinates from -1 to 1, with both ends.
  FacePatches(int dimension, std::vector<double> nodes);

  // The number of points on a face.
  int size() const { return along_[0] * along_[1]; }

  // The distance from `point` to the nearest point of a face, by Newton's
  // method from the face's nearest node.
  double DistanceTo(absl::Span<const Point> face, const Point& point) const;

  // The face's Bezier control points, whose convex hull contains it.
  std::vector<Point> ControlPoints(absl::Span<const Point> face) const;

 private:
  // The Lagrange polynomials of the nodes at one place, and their first two
  // derivatives, as [order of the derivative][node].
  using Basis = std::array<std::array<double, kMostNodes>, 3>;
  struct Expansion;

  Basis BasisAt(int axis, double place) const;
  Expansion Expand(absl::Span<const Point> face, const Point& point,
                   const std::array<double, 2>& place) const;

  std::array<int, 2> along_;  // The nodes along each axis of a face.
  std::vector<double> nodes_;
  std::vector<double> barycentric_weights_;
  Matrix derivative_;
  Matrix to_bezier_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_DISTANCE_FACE_PATCH_H_
