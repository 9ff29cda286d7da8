// A first guess of nu_tilde for a steady solve.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_TURBULENT_START_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_TURBULENT_START_H_

#include "operators/stage/discretization.h"

namespace nsfr {

// Gives the state a layer of eddy viscosity along its walls, if nu_tilde has
// only a free stream's values so far. Without one, the first iterations see a
// laminar boundary layer, which separates, and an airfoil takes dozens more to
// leave that stall. The scheme must have a RANS model. Every rank must call it.
void SeedWallLayers(Discretization& discretization);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_TURBULENT_START_H_
