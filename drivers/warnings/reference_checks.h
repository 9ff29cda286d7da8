// Checks of the reference values for force and pressure coefficients.
#ifndef NSFR_DRIVERS_WARNINGS_REFERENCE_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_REFERENCE_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Warns if output.reference takes a value from a far field in which it varies.
Check CheckVaryingFarField;

// Warns if cp is measured from the default pressure of 0, for lack of a far
// field.
Check CheckReferencePressure;

// Warns if the coefficients use the default density of 1, for lack of a far
// field, and the flow has that density nowhere.
Check CheckReferenceDensity;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_REFERENCE_CHECKS_H_
