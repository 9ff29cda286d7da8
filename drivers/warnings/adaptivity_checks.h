// The checks of a mesh that refines itself.
#ifndef NSFR_DRIVERS_WARNINGS_ADAPTIVITY_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_ADAPTIVITY_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// The memory, or an element that cannot be split, has held the mesh back.
Check CheckRefinementStopped;

// The indicator is over the tolerance in the last state. No level brings it
// down at a shock, so a flow with captured shocks gets no warning, and the
// summary's count serves.
Check CheckMaxLevel;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_ADAPTIVITY_CHECKS_H_
