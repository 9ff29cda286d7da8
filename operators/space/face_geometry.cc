#include "operators/space/face_geometry.h"

#include "mesh/cross.h"
#include "mesh/geometry.h"
#include "mesh/parallel/exact_sum.h"

namespace nsfr {

namespace {

// A face on the axis has no area, but its normal still points along -y.
void KeepNormalsOnAxis(const Space& space, Slot slot, int face,
                       std::vector<Point>& normals) {
  const std::vector<Point> points = space.FacePoints(slot, face);
  const double least =
      1e-6 * space.mesh().Coordinates(space.batches().element(slot), {0.0})[1];
  for (size_t i = 0; i < points.size(); ++i) {
    if (points[i][1] <= least) normals[i] = {0, -1, 0};
  }
}

}  // namespace

FaceGeometry MeasureFace(const Space& space, Slot slot, int face) {
  const ReferenceElement& element = space.element();
  const int dimension = element.dimension;
  const int64_t id = space.batches().element(slot);
  const std::vector<double> cofactors =
      OnFace(element.basis, face, dimension * dimension,
             ComputeMetrics(space.mesh(), id, element.basis).cofactors);
  FaceGeometry geometry;
  geometry.exact = space.mesh().CartesianWidths(id).has_value();
  for (int i = 0; i < element.face_nodes; ++i) {
    const Point normal =
        PointAt(cofactors, dimension, i * dimension + face / 2);
    geometry.normals.push_back(
        Moved({}, normal, OutwardSign(face) / Distance(normal)));
    geometry.areas.push_back(element.face_weights[i] * Distance(normal));
  }
  if (space.mesh().is_axisymmetric())
    KeepNormalsOnAxis(space, slot, face, geometry.normals);
  return geometry;
}

BoundaryGeometry MeasureBoundary(const Space& space, int boundary) {
  std::array<ExactSum, 7> sums;
  for (const BoundaryPatch& patch : space.batches().patches()) {
    if (patch.boundary != boundary) continue;
    for (const Slot slot : space.batches().SlotsOf(patch)) {
      const FaceGeometry face = MeasureFace(space, slot, patch.face);
      const std::vector<Point> points = space.FacePoints(slot, patch.face);
      for (size_t i = 0; i < points.size(); ++i) {
        sums[0].Add(face.areas[i]);
        for (int axis = 0; axis < 3; ++axis) {
          sums[1 + axis].Add(face.areas[i] * face.normals[i][axis]);
          sums[4 + axis].Add(face.areas[i] *
                             Cross(points[i], face.normals[i])[axis]);
        }
      }
    }
  }
  space.ranks().Sum(absl::MakeSpan(sums));
  const auto vector = [&](int first) {
    return Point{sums[first].Value(), sums[first + 1].Value(),
                 sums[first + 2].Value()};
  };
  return {sums[0].Value(), vector(1), vector(4)};
}

}  // namespace nsfr
