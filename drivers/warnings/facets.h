// Finds where flat faces stand for a curved boundary, as in a mesh of order 1.
#ifndef NSFR_DRIVERS_WARNINGS_FACETS_H_
#define NSFR_DRIVERS_WARNINGS_FACETS_H_

#include <cstdint>

#include "mesh/mesh.h"

namespace nsfr {

// The greatest angle, in radians, by which a boundary turns at an edge of this
// flat face, and then again within two faces. That leaves out the lone corner
// of a ramp or a wedge, and it is 0 for a face that is curved. Corners of over
// 40 degrees are taken to be meant. The mesh has two or three dimensions.
double FacetAngle(const Mesh& mesh, int64_t element, int face);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_FACETS_H_
