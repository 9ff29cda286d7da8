// Checks that the precision and the face flux suit the Mach number.
#ifndef NSFR_DRIVERS_WARNINGS_SPEED_CHECKS_H_
#define NSFR_DRIVERS_WARNINGS_SPEED_CHECKS_H_

#include "drivers/warnings/check.h"

namespace nsfr {

// In single precision, warns if the initial state and the boundary values vary
// by little more than round-off.
Check CheckAmplitudeInSingle;

// In single precision, warns if the state varies by little more than the
// round-off that multirate steps amplify.
Check CheckMultirateInSingle;

// In single precision, warns if the internal energy is lost in the round-off of
// the kinetic energy.
Check CheckHighMachInSingle;

// In single precision, warns if the dynamic pressure is lost in the round-off
// of the pressure.
Check CheckLowMachInSingle;

// Warns if the upwind dissipation, which scales with the speed of sound, damps
// a low-Mach flow too much.
Check CheckFluxAtLowMach;

// Warns if a steady case uses Lax-Friedrichs dissipation at degree 1 on Lobatto
// nodes, which spoils the force on an inviscid body.
Check CheckDegreeOne;

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_SPEED_CHECKS_H_
