// The linear stability of an explicit Runge-Kutta method.
#ifndef NSFR_INTEGRATORS_STABILITY_H_
#define NSFR_INTEGRATORS_STABILITY_H_

#include <complex>
#include <vector>

#include "integrators/tableau.h"

namespace nsfr {

// The growth per step that still counts as stable. It is above zero because a
// second-order method amplifies an undamped mode at any step.
inline constexpr double kSlightGrowth = 1e-6;

// The longest step that is stable for u' = z u, for every z in the convex hull
// of 0, the `eigenvalues` and their conjugates. The hull covers a sum of
// commuting operators, such as one for each axis, whose weights add up to 1.
double LongestStableStep(const Tableau& tableau,
                         std::vector<std::complex<double>> eigenvalues,
                         double allowed_growth = kSlightGrowth);

// The method's threshold factor. In a linear problem, any bound that forward
// Euler keeps up to a step dt, this method keeps up to this factor times dt.
double MonotoneStepFactor(const Tableau& tableau);

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_STABILITY_H_
