// Checks that the scheme suits the shocks that the flow has, or lacks.
#ifndef NSFR_DRIVERS_WARNINGS_SHOCK_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_SHOCK_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// Warns if a run without shock capturing ends with badly under-resolved
// elements, where the solution may oscillate.
Check CheckRinging;

// Warns if shock capturing is active, but no troubled element holds a shock or
// a contact.
Check CheckCapturingOfSmoothFlow;

// Warns if Roe's flux meets a strong, slow shock, where it can grow a
// carbuncle.
Check CheckCarbuncle;

// Warns if the pressure at a blunt nose in a supersonic stream is below the
// Rayleigh pitot pressure, the total pressure behind a normal shock.
Check CheckStagnationPressure;

// Warns if the gas on the axis flows away from a nose in a supersonic stream.
Check CheckFlowAheadOfNose;

// Warns if a strong, slowly moving shock is captured at a high degree, where it
// sheds post-shock oscillations.
Check CheckSlowShock;

// Warns if a scalar equation captures a shock with the L2 projection and a
// positive correction parameter, which makes the shock overshoot.
Check CheckCorrectionAtShock;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_SHOCK_CHECKS_H_
