// Checks of the sources.
#ifndef NSFR_DRIVERS_WARNINGS_SOURCE_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_SOURCE_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Gravity is a formula, and the elements are too tall to balance it.
Check CheckGravity;

// A force moves the gas, and its work is missing from the energy.
Check CheckWorkOfForce;

// The work of source.bulk_velocity has no way out, and has heated the gas.
Check CheckBulkHeating;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_SOURCE_CHECKS_H_
