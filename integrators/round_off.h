// How much a Runge-Kutta method amplifies the round-off of its right-hand
// sides.
//
// Near the stability limit the stiffest modes are hardly damped, so the
// round-off of many steps adds up in them.
#ifndef NSFR_INTEGRATORS_ROUND_OFF_H_
#define NSFR_INTEGRATORS_ROUND_OFF_H_

#include "integrators/tableau.h"

namespace nsfr {

// The greatest step, as a fraction of the stability limit, at which the
// round-off that accumulates in the stiffest damped modes is at most `gain`
// times the round-off of the state.
double RoundOffLimitedStepFraction(const Tableau& tableau, double gain);

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_ROUND_OFF_H_
