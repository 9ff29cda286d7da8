// Checks of the gas's constants against the flow that the case sets up.
#ifndef NSFR_DRIVERS_WARNINGS_GAS_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_GAS_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// The flow is nowhere near the temperature at which the Mach number and the
// viscosity are given.
Check CheckReferenceTemperature;

// A boundary's temperature seems to be in other units than the gas's.
Check CheckBoundaryTemperature;

// The eddy viscosity does not suit the dimension, the walls or the faces.
Check CheckEddyModel;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_GAS_CHECKS_H_
