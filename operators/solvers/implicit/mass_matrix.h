// Products with M + K = G^T W J G, which take a right-hand side back to its
// residual.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_MASS_MATRIX_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_MASS_MATRIX_H_

#include "operators/space/space.h"

namespace nsfr {

// out = (M + K) in, for one batch. `out` may be `in`.
inline void MultiplyByMass(const Space& space, int batch,
                           Nodal<const States> in, Nodal<States> out) {
  const Filters& filters = space.element().filters;
  if (filters.active) {
    space.lines().Filter(filters.forward, in, out);
    in = out;
  }
  space.batch_kernels().add_source(space.element(), space.metrics()[batch], in,
                                   out, /*accumulate=*/false);
  if (filters.active)
    space.lines().Filter(filters.forward_transposed, out, out);
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_MASS_MATRIX_H_
