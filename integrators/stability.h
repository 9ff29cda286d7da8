// The linear stability of an explicit Runge-Kutta method.
#ifndef NSFR_INTEGRATORS_STABILITY_H_
#define NSFR_INTEGRATORS_STABILITY_H_

#include <complex>
#include <vector>

#include "integrators/tableau.h"

namespace nsfr {

// This much growth in a step counts as stable, since a second-order method has
// some at any step.
inline constexpr double kSlightGrowth = 1e-6;

// The longest step that is stable for u' = z u, for every z in the convex hull
// of 0, the `eigenvalues` and their conjugates. The hull covers a sum of
// commuting operators, such as one for each axis, whose weights add up to 1.
double LongestStableStep(const Tableau& tableau,
                         std::vector<std::complex<double>> eigenvalues,
                         double allowed_growth = kSlightGrowth);

// How many forward Euler steps fit into one step that keeps the bounds which
// they keep, in a linear problem. It is the method's threshold factor.
double MonotoneStepFactor(const Tableau& tableau);

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_STABILITY_H_
