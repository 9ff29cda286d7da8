// Checks that the coefficients rest on the free stream that the user means.
#ifndef NSFR_DRIVERS_WARNINGS_REFERENCE_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_REFERENCE_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// The far field varies in a value that output.reference leaves to it.
Check CheckVaryingFarField;

// With no far field, cp is measured from a pressure of 0.
Check CheckReferencePressure;

// With no far field, the density is taken as 1, which the flow has nowhere.
Check CheckReferenceDensity;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_REFERENCE_CHECKS_H_
