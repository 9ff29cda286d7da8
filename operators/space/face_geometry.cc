#include "operators/space/face_geometry.h"

#include "mesh/geometry.h"

namespace nsfr {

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
  return geometry;
}

}  // namespace nsfr
