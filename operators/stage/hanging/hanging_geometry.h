// The fixed values on the sides of hanging faces. Most are fields of
// Place::kHanging.
#ifndef NSFR_OPERATORS_STAGE_HANGING_HANGING_GEOMETRY_H_
#define NSFR_OPERATORS_STAGE_HANGING_HANGING_GEOMETRY_H_

#include "operators/element/forcing.h"
#include "operators/space/space.h"

namespace nsfr {

// Each side's own face cofactors, pointing out of the large element. They have
// the same bits on every rank that has the face.
Field HangingCofactors(const Space& space);

// The area of each large face, from HangingCofactors(). It has one point.
Field HangingAreas(const Space& space, const Field& cofactors);

// For each element, the greatest difference between the area vector of one of
// its large faces and that of the small ones together, as a share of the area.
// This is a field of one value for each element.
Field HangingGaps(const Space& space);

// Each side's own potential, less its mean over the large face.
Field HangingPotential(const Space& space, const PointFunction& potential);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_HANGING_HANGING_GEOMETRY_H_
