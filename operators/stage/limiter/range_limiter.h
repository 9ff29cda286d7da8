// The pass that keeps each scalar within its range in every new state, at the
// nodes and wherever the fluxes will see it.
//
// The method is Zhang and Shu's limiter, J. Comput. Phys. 229 (2010) 3091-3120,
// applied to the scalar phi alone:
//
//   phi <- mean + theta (phi - mean),  with theta in [0, 1].
//
// The mean is the element's, weighted by the density. The limiter conserves
// rho phi, and changes neither the gas nor its relaxation. An element whose
// mean is out of the range cannot be mended, and is made uniform.
#ifndef NSFR_OPERATORS_STAGE_LIMITER_RANGE_LIMITER_H_
#define NSFR_OPERATORS_STAGE_LIMITER_RANGE_LIMITER_H_

#include "operators/pass/binding.h"
#include "operators/stage/entropy/projection.h"
#include "operators/stage/limiter/range_kernels.h"

namespace nsfr {

class RangeLimiter {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "range limiter", .phase = Phase::kNewState};
  }
  explicit RangeLimiter(Binding& binding) : space_(binding.space()) {}

  void Run(const Visit& visit);

 private:
  const Space& space_;
  RangeKernels kernels_ = SelectKernels<RangeKernels>(space_.scheme());
  Projection projection_{space_, nullptr};
  Scratch<SeenRange> seen_{space_};
  Scratch<PerElement<States>> mean_{space_};
  Scratch<Nodal<States>> filtered_{space_};
  Scratch<OnFaces<Primitives>> faces_{space_};
  Scratch<Nodal<Primitives>> volume_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_LIMITER_RANGE_LIMITER_H_
