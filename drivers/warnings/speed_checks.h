// Checks that the precision and the face flux suit the Mach number.
#ifndef NSFR_DRIVERS_WARNINGS_SPEED_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_SPEED_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// The initial state and the boundaries' values vary by little more than the
// round-off of floats.
Check CheckAmplitudeInSingle;

// The state varies by little more than the noise of multirate steps in floats.
Check CheckMultirateInSingle;

// The internal energy is lost in the round-off of the kinetic energy.
Check CheckHighMachInSingle;

// The dynamic pressure is lost in the round-off of the pressure.
Check CheckLowMachInSingle;

// The faces damp a slow flow at the speed of sound.
Check CheckFluxAtLowMach;

// At degree 1, Lax-Friedrichs faces spoil the force on an inviscid body.
Check CheckDegreeOne;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_SPEED_CHECKS_H_
