// The shape of one face of an element, for the work done outside the kernels.
#ifndef NSFR_OPERATORS_SPACE_FACE_GEOMETRY_H_
#define NSFR_OPERATORS_SPACE_FACE_GEOMETRY_H_

#include <vector>

#include "operators/space/space.h"

namespace nsfr {

// The normal and the area at each node of a face.
struct FaceGeometry {
  std::vector<Point> normals;  // Outward, and of length 1.
  std::vector<double> areas;   // Quadrature weight times surface Jacobian.
  bool exact = false;          // Whether the normals are the true boundary's.
};

FaceGeometry MeasureFace(const Space& space, Slot slot, int face);

// Integrals over the whole of one boundary.
struct BoundaryGeometry {
  double area;
  Point vector_area;  // Of the outward normal n.
  Point moment;       // Of x cross n.
};

// Every rank must call it, and all get the same result.
BoundaryGeometry MeasureBoundary(const Space& space, int boundary);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_FACE_GEOMETRY_H_
