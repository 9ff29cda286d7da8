// Checks of the time steps.
#ifndef NSFR_DRIVERS_WARNINGS_STEP_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_STEP_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Warns if the time steps could not resolve a formula that depends on t.
Check CheckFormulasInTime;

// Warns if a source has a pulse in time that also depends on the state, which
// the choice of the step cannot foresee.
Check CheckPulseOfState;

// Warns if the time-integration error is large beside the flow's own changes.
Check CheckStepAccuracy;

// Warns if the case's time.step or time.cfl is above the stability limit. This
// check may measure the limit, which overwrites the system's previous_state().
Check CheckStability;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_STEP_CHECKS_H_
