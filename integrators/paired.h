// Paired explicit Runge-Kutta methods of order 3(2), for multirate steps. All
// have the same stage times and weights, so any mixture of them over a mesh
// keeps the order, conserves, and can be relaxed. Stage i has the input
//
//   u + dt ((c_i - a_i) k_0 + a_i k_(i-1)),
//
// and the step is u + dt (k_0 + 3 k_last) / 4, as in Heun's method of order 3.
// A member whose first a_i are zero skips the early stages, all but k_0.
//
// Vermeire, J. Comput. Phys. 393 (2019) 465-483. Doehring and others,
// arXiv:2408.05470 and arXiv:2507.04991.
#ifndef NSFR_INTEGRATORS_PAIRED_H_
#define NSFR_INTEGRATORS_PAIRED_H_

#include <vector>

#include "integrators/tableau.h"

namespace nsfr {

// A family whose members evaluate 12, 6 and 3 stages if `most_stages` is 12, or
// 6 and 3 if it is 6. Every tableau has `most_stages` rows. The first is for
// level 0, and the rest are the StepperOptions::coarser.
std::vector<Tableau> PairedMethods(int most_stages);

// Whether a later stage, or the step's result, uses this stage's right-hand
// side.
bool UsesRhs(const Tableau& tableau, int stage);
// The number of stages for which UsesRhs() holds, which is the method's cost in
// evaluations of f.
int RhsEvaluations(const Tableau& tableau);

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_PAIRED_H_
