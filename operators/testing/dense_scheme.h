// The dense reference, against which tests check the kernels. It is the paper's
// semidiscretization on a box, written plainly: a modal basis, full matrices, K
// as its explicit sum, and the strong form of the viscous terms. It takes its
// metrics from the mesh package, and differentiates the conservative variables
// only.
#ifndef NSFR_OPERATORS_TESTING_DENSE_SCHEME_H_
#define NSFR_OPERATORS_TESTING_DENSE_SCHEME_H_

#include <vector>

#include "mesh/box.h"
#include "operators/element/forcing.h"
#include "operators/element/scheme.h"

namespace nsfr {

struct DenseResult {
  std::vector<std::vector<double>> rhs;  // du/dt, laid out as the state.
  double l2_rate = 0;                    // v^T M du/dt
  double k_rate = 0;                     // v^T K du/dt
};

// Evaluates du/dt and the entropy rates. `state` is [element][node][variable],
// with x fastest among the elements.
DenseResult DenseRightHandSide(const Scheme& scheme, const BoxShape& box,
                               const std::vector<std::vector<double>>& state,
                               const Forcing& forcing);

// The same on a `mesh` that refines the box, with the elements in its file's
// order.
DenseResult DenseRightHandSide(const Scheme& scheme, const BoxShape& box,
                               const Mesh& mesh,
                               const std::vector<std::vector<double>>& state,
                               const Forcing& forcing);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_TESTING_DENSE_SCHEME_H_
