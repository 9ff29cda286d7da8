// The outer eigenvalues of the residual's Jacobian, by Arnoldi's method.
//
// The von Neumann estimate of the stable step adds up the worst case of each
// term, and can be less than half the true limit. The modes that set the limit
// live in the stiffest elements, so the Krylov vectors are kept only for those
// and their neighbours.
#ifndef NSFR_OPERATORS_SOLVERS_STEPPING_STIFF_MODES_H_
#define NSFR_OPERATORS_SOLVERS_STEPPING_STIFF_MODES_H_

#include <vector>

#include "basis/spectrum.h"
#include "operators/stage/discretization.h"

namespace nsfr {

// Elements below this fraction of the greatest stiffness are not examined,
// nor are the coarser levels of a multirate step.
inline constexpr double kStiffFraction = 0.35;

struct StiffModes {
  // The Ritz values at three sizes of the Krylov space. One that has not
  // converged can stray outside the spectrum, but seldom does so at two sizes.
  // Empty if the stiff elements are too many for 32 MB of Krylov vectors.
  std::vector<Spectrum> estimates;
  int evaluations = 0;  // How many residuals were evaluated.
};

// Runs Arnoldi's method about the present state, which must be the one
// inspected last, with its stiffness. The three registers after the state are
// overwritten. Every rank must call it, and the result is bitwise the same on
// any partition.
StiffModes FindStiffModes(const Space& space, Discretization& discretization,
                          double time);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_STEPPING_STIFF_MODES_H_
