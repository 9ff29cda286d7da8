// Checks of the gas's constants against the flow that the case sets up.
#ifndef NSFR_DRIVERS_WARNINGS_GAS_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_GAS_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Warns if the flow is nowhere near the reference temperature, at which the
// Mach number and the viscosity are given.
Check CheckReferenceTemperature;

// With Sutherland's law, warns if a boundary's temperature seems to be in other
// units than the gas's.
Check CheckBoundaryTemperature;

// Warns if the LES model does not suit the dimension, the walls or the upwind
// dissipation.
Check CheckEddyModel;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_GAS_CHECKS_H_
