// Checks of the sound waves that time-dependent formulas send into a gas.
#ifndef NSFR_DRIVERS_WARNINGS_SOUND_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_SOUND_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Warns if an open boundary or a source oscillates so fast that its waves have
// too few nodes per wavelength.
Check CheckWavelength;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_SOUND_CHECKS_H_
