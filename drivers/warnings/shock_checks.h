// Checks that the scheme suits the shocks that the flow has, or lacks.
#ifndef NSFR_DRIVERS_WARNINGS_SHOCK_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_SHOCK_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Without shock capturing, elements end far from resolved.
Check CheckRinging;

// Shock capturing acts where there is neither a shock nor a contact.
Check CheckCapturingOfSmoothFlow;

// Roe's flux meets a strong shock.
Check CheckCarbuncle;

// The pressure at a blunt nose is below that behind a normal shock.
Check CheckStagnationPressure;

// A strong, slow shock sheds noise at a high degree.
Check CheckSlowShock;

// With L2, the correction makes a scalar overshoot at a captured shock.
Check CheckCorrectionAtShock;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_SHOCK_CHECKS_H_
