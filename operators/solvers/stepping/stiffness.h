// The von Neumann analysis of a scheme together with a Runge-Kutta method.
#ifndef NSFR_OPERATORS_SOLVERS_STEPPING_STIFFNESS_H_
#define NSFR_OPERATORS_SOLVERS_STEPPING_STIFFNESS_H_

#include "integrators/stability.h"
#include "integrators/tableau.h"
#include "operators/element/scheme.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

StiffnessWeights WeighStiffness(const Scheme& scheme, const Tableau& tableau,
                                double allowed_growth = kSlightGrowth);

// The same in an element that shock capturing blends with finite volumes.
StiffnessWeights WeighSubcells(const Scheme& scheme, const Tableau& tableau);

// The levels of a multirate step with these paired methods.
std::vector<RateLevel> RateLevels(const Scheme& scheme,
                                  const std::vector<Tableau>& methods);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_STEPPING_STIFFNESS_H_
