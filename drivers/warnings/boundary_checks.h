// Checks of the flow through a gas's open boundaries.
#ifndef NSFR_DRIVERS_WARNINGS_BOUNDARY_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_BOUNDARY_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Warns if much of the flow through an `outflow` boundary is subsonic.
Check CheckOutflow;

// Warns if a mostly supersonic `pressure_outlet` imposes a mismatched pressure
// on the subsonic part of a boundary layer.
Check CheckSupersonicOutlet;

// Warns if gas flows in through a `pressure_outlet` that has no temperature.
Check CheckBackflow;

// Warns if a `far_field` serves as an inlet, and lets in a different mass flow
// than its state would carry.
Check CheckFarFieldInflow;

// Warns if a boundary layer leaves through a `far_field` whose state lacks it.
Check CheckFarFieldOnWall;

// Warns if the steady flow through a `total_inlet` runs outwards.
Check CheckReversedInlet;

// Warns if a `total_inlet` or a `mass_flow_inlet` is choked, since it cannot
// give a supersonic inflow.
Check CheckChokedInlet;

// Warns, in a run in time, if a `mass_flow_outlet` cannot pass its rate.
Check CheckChokedOutlet;

// Warns if an inflow of an axisymmetric case has a radial velocity on the axis.
Check CheckFlowAcrossAxis;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_BOUNDARY_CHECKS_H_
