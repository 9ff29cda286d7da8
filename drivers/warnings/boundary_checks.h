// Checks of the flow through a gas's open boundaries.
#ifndef NSFR_DRIVERS_WARNINGS_BOUNDARY_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_BOUNDARY_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Much of the flow through an `outflow` is subsonic.
Check CheckOutflow;

// An outlet's pressure acts on the subsonic layer of a supersonic flow.
Check CheckSupersonicOutlet;

// Gas of no given temperature flows in through an outlet.
Check CheckBackflow;

// A far field serves as an inlet, and does not give the flow that it states.
Check CheckFarFieldInflow;

// The flow behind a total inlet is supersonic, which that inlet cannot give.
Check CheckTotalInlet;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_BOUNDARY_CHECKS_H_
