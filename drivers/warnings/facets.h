// Detects a faceted boundary: flat faces that approximate a curve, as in a mesh
// of order 1.
#ifndef NSFR_DRIVERS_WARNINGS_FACETS_H_
#define NSFR_DRIVERS_WARNINGS_FACETS_H_

#include <cstdint>

#include "mesh/mesh.h"

namespace nsfr {

// The greatest angle, in radians, by which the boundary turns at an edge of
// this boundary face. An edge counts only if the boundary turns again within
// two faces, which leaves out the lone corner of a ramp or a wedge. Corners of
// over 40 degrees are taken to be intended, and do not count. Returns 0 for a
// curved face. The mesh must be 2D or 3D.
double FacetAngle(const Mesh& mesh, int64_t element, int face);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_FACETS_H_
