// Checks of the time steps.
#ifndef NSFR_DRIVERS_WARNINGS_STEP_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_STEP_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// The steps could not follow a formula in t.
Check CheckFormulasInTime;

// A source has a pulse that depends on the state, which no step can foresee.
Check CheckPulseOfState;

// The error in time is a good part of the flow's own changes.
Check CheckStepAccuracy;

// A given step or CFL number is above the stability limit. This may measure the
// limit, which overwrites the system's previous_state().
Check CheckStability;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_STEP_CHECKS_H_
