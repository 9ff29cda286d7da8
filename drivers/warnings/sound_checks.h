// Checks of the sound that formulas in t send into a gas.
#ifndef NSFR_DRIVERS_WARNINGS_SOUND_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_SOUND_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// An open boundary or a source oscillates so fast that its waves have too few
// nodes.
Check CheckWavelength;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_SOUND_CHECKS_H_
