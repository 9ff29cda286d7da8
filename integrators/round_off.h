// How much a Runge-Kutta method amplifies the round-off of its right-hand
// sides.
//
// Near the stability limit the stiffest modes are hardly damped, so the
// round-off of many steps adds up in them.
#ifndef NSFR_INTEGRATORS_ROUND_OFF_H_
#define NSFR_INTEGRATORS_ROUND_OFF_H_

#include "integrators/tableau.h"

namespace nsfr {

// The greatest fraction of its stability limit at which the method leaves, in a
// damped mode at that limit, a lasting noise of at most `gain` times the
// state's round-off.
double QuietStepFraction(const Tableau& tableau, double gain);

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_ROUND_OFF_H_
