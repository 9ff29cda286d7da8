// Checks that the nodes resolve a case's formulas in space.
#ifndef NSFR_DRIVERS_WARNINGS_RESOLUTION_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_RESOLUTION_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// The nodes give the source another total than its formulas have.
Check CheckSourceResolution;

// The same of a feature in the initial state, such as a blast's hot spot.
Check CheckInitialResolution;

// The same of a feature on a boundary, such as a narrow jet.
Check CheckBoundaryResolution;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_RESOLUTION_CHECKS_H_
