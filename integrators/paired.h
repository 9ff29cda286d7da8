// Paired explicit Runge-Kutta methods of order 3(2), for multirate steps. All
// have the same stage times and weights, so any mixture of them over a mesh
// keeps the order, conserves, and can be relaxed. Stage i has the input
//
//   u + dt ((c_i - a_i) k_0 + a_i k_(i-1)),
//
// and the step is u + dt (k_0 + 3 k_last) / 4, as in Heun's method of order 3.
// A member whose first a_i are zero never needs the stages before them.
//
// Vermeire, J. Comput. Phys. 393 (2019) 465-483. Doehring and others,
// arXiv:2408.05470 and arXiv:2507.04991.
#ifndef NSFR_INTEGRATORS_PAIRED_H_
#define NSFR_INTEGRATORS_PAIRED_H_

#include <vector>

#include "integrators/tableau.h"

namespace nsfr {

// Members that take 12, 6 and 3 stages, or only the last two of them. They all
// have the stages of the first.
std::vector<Tableau> PairedMethods(int most_stages);

// Whether anything is formed from a stage's slope.
bool UsesRhs(const Tableau& tableau, int stage);
int StagesOf(const Tableau& tableau);

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_PAIRED_H_
