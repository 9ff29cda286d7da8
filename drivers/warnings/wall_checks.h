// Checks of the flow along a gas's walls.
#ifndef NSFR_DRIVERS_WARNINGS_WALL_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_WALL_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// The first nodes lie too far from a no-slip wall, in wall units.
Check CheckWallSpacing;

// Gas flows along a slip wall whose flat faces stand for a curve.
Check CheckFacetedWall;

// A wall turns about an axis, and its faces do not follow its curve.
Check CheckMovingWall;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_WALL_CHECKS_H_
