// Checks that the nodes resolve a case's formulas in space.
#ifndef NSFR_DRIVERS_WARNINGS_RESOLUTION_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_RESOLUTION_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Warns if quadrature at the nodes misses or adds much of the source's
// integral.
Check CheckSourceResolution;

// Warns if the nodes do not resolve a feature of the initial state, such as a
// blast's hot spot.
Check CheckInitialResolution;

// Warns if the nodes do not resolve a feature of a boundary's formulas, such as
// a narrow jet.
Check CheckBoundaryResolution;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_RESOLUTION_CHECKS_H_
