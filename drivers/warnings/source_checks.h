// Checks of the sources.
#ifndef NSFR_DRIVERS_WARNINGS_SOURCE_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_SOURCE_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Warns if source.momentum holds up the gas as gravity does, and the elements
// are too tall to keep hydrostatic balance. Such a source is not well balanced.
Check CheckGravity;

// Warns if the elements' polynomials do not follow source.potential, or it is a
// constant.
Check CheckPotentialResolution;

// Warns if the potential of an axisymmetric case has a radial slope on the
// axis.
Check CheckForceAcrossAxis;

// Warns if source.momentum moves the gas, and its work is missing from the
// energy equation.
Check CheckWorkOfForce;

// Warns if the work of source.bulk_velocity has heated the gas, and no boundary
// lets the heat out.
Check CheckBulkHeating;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_SOURCE_CHECKS_H_
