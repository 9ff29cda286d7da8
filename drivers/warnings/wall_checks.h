// Checks of the flow along a gas's walls.
#ifndef NSFR_DRIVERS_WARNINGS_WALL_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_WALL_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Warns if gas flows along a slip wall whose flat faces approximate a curve, or
// along any such wall with a RANS model.
Check CheckFacetedWall;

// Warns if a curved wall moves, as in a rotation, and its faces do not follow
// the curve.
Check CheckMovingWall;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_WALL_CHECKS_H_
