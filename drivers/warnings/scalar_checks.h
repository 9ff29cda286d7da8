// Checks of the scalars that a gas carries.
#ifndef NSFR_DRIVERS_WARNINGS_SCALAR_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_SCALAR_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Warns if a scalar has left the range of the values that the case gives it.
Check CheckScalarRanges;
// Warns if a scalar with a source has turned negative, though it cannot.
Check CheckScalarSigns;
// Warns if a scalar of unknown size has stayed too small for the tolerances of
// the solver.
Check CheckScalarSizes;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_SCALAR_CHECKS_H_
