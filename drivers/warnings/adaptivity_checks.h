// The checks of hanging faces, and of a mesh that refines itself.
#ifndef NSFR_DRIVERS_WARNINGS_ADAPTIVITY_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_ADAPTIVITY_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// The two sides of a mesh file's mortar differ in shape at the scheme's degree,
// so that a uniform flow does not stay uniform.
Check CheckMortarGaps;

// The memory, or an element that cannot be split, has held the mesh back.
Check CheckRefinementStopped;

// The indicator is over the tolerance in the last state. No level brings it
// down at a shock, so a flow with captured shocks gets no warning, and the
// summary's count serves.
Check CheckMaxLevel;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_ADAPTIVITY_CHECKS_H_
