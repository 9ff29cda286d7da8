// The von Neumann analysis of a scheme together with a Runge-Kutta method.
#ifndef NSFR_OPERATORS_SOLVERS_STEPPING_STIFFNESS_H_
#define NSFR_OPERATORS_SOLVERS_STEPPING_STIFFNESS_H_

#include "integrators/stability.h"
#include "integrators/tableau.h"
#include "operators/element/scheme.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

// The weights that turn an element's wave speed, diffusivity and decay rate
// into its stiffness, the inverse of its longest stable step. A step counts as
// stable if no mode grows by more than the fraction `allowed_growth`.
StiffnessWeights VonNeumannWeights(const Scheme& scheme, const Tableau& tableau,
                                   double allowed_growth = kSlightGrowth);

// The weights of the stiffness in a troubled element, which shock capturing
// blends with subcell finite volumes.
StiffnessWeights SubcellWeights(const Scheme& scheme, const Tableau& tableau);

// The levels of a multirate step with these paired explicit Runge-Kutta
// methods, of which the first is for the finest elements.
std::vector<RateLevel> RateLevels(const Scheme& scheme,
                                  const std::vector<Tableau>& methods);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_STEPPING_STIFFNESS_H_
