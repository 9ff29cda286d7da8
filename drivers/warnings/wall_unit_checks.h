// Checks of the mesh at a no-slip wall in wall units, and of the wall model.
#ifndef NSFR_DRIVERS_WARNINGS_WALL_UNIT_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_WALL_UNIT_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Warns if the elements at a no-slip wall are too thick in wall units (y+).
// With a wall model, it warns if they are too thin, or if the flow has stayed
// laminar.
Check CheckWallSpacing;

// Warns of a wall model in a flow that has no eddies to carry its stress.
Check CheckWallModelHasEddies;

// Warns of a wall model under a flow that is too fast for its law.
Check CheckWallModelMach;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_WALL_UNIT_CHECKS_H_
