// The pass that turns the residual r into the right-hand side:
//
//   du/dt = (M + K)^-1 r = G^-1 (W J)^-1 G^-T r.
//
// Here M = W J is the diagonal mass matrix of quadrature weights times
// Jacobians, K the flux reconstruction correction, and G the filter of the top
// Legendre mode for which M + K = G^T M G.
//
// On a Cartesian element W J commutes with G, so the pass applies one filter
// and leaves the division by W J to RungeKuttaSums. If G is the identity, the
// pass leaves that division on every element, and does nothing.
#ifndef NSFR_OPERATORS_STAGE_UPDATE_INVERSE_MASS_H_
#define NSFR_OPERATORS_STAGE_UPDATE_INVERSE_MASS_H_

#include "operators/pass/binding.h"

namespace nsfr {

class InverseMass {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    return {.name = "inverse mass",
            .phase = Phase::kResidual,
            .reads = {&kResidual},
            .writes = {&RhsField(element)}};
  }

  explicit InverseMass(Binding& binding)
      : space_(binding.space()),
        residual_(binding.Read(kResidual)),
        rhs_(binding.Write(RhsField(space_.element()))) {}

  void Run(const Visit& visit) {
    const Filters& filters = space_.element().filters;
    const bool curved = visit.metrics.curved;
    const Nodal<States> rhs = rhs_[visit];
    if (!filters.active) return;
    space_.lines().Filter(
        curved ? filters.inverse_transposed : filters.inverse_twice_transposed,
        residual_[visit], rhs);
    if (!curved) return;
    space_.batch_kernels().divide_by_mass(space_.element(), visit.metrics,
                                          /*jacobian_only=*/false, rhs);
    space_.lines().Filter(filters.inverse, rhs, rhs);
  }

 private:
  const Space& space_;
  Handle<Nodal<const States>> residual_;
  Handle<Nodal<States>> rhs_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_UPDATE_INVERSE_MASS_H_
