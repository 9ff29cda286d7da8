// Checks the directions that a boundary condition gives against the mesh.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_CHECK_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_CHECK_H_

#include <optional>
#include <vector>

#include "operators/space/face_geometry.h"

namespace nsfr {

// The face node at which a wall's velocity has its greatest normal component,
// or nothing if the velocity is tangent to the wall. A normal speed below
// `negligible` counts as round-off.
//
// The normals of a curved mesh are wrong by up to half the angle between two
// faces. A face's corners lie on the true wall, though, so that error changes
// sign within the face, and a tangent velocity has little mean flow through it.
std::optional<int> FindFlowThroughWall(const FaceGeometry& face,
                                       const std::vector<Point>& velocities,
                                       double negligible);

// A node at which an inlet's direction does not point into the domain.
std::optional<int> FindOutwardDirection(const FaceGeometry& face,
                                        const std::vector<Point>& directions);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_CHECK_H_
