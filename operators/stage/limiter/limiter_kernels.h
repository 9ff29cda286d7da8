// The parts of the positivity limiter. `theta` is one vector: the fraction of
// each element's deviation from its mean that may stay.
#ifndef NSFR_OPERATORS_STAGE_LIMITER_LIMITER_KERNELS_H_
#define NSFR_OPERATORS_STAGE_LIMITER_LIMITER_KERNELS_H_

#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// Only an equation with something to keep positive has these.
struct LimiterKernels {
  // Lowers theta until each of `count` states keeps a fixed fraction of the
  // mean's positive quantities.
  void (*bound)(const Scheme& scheme, PerElement<const States> mean,
                Points<const States> states, int count, Lanes theta);

  // Sets theta to `reduced` wherever one of `count` projected Primitives is not
  // physical, or far exceeds the element's own `state`. Returns whether any is.
  bool (*guard)(const ReferenceElement& element, Nodal<const States> state,
                Points<const Primitives> projected, int count, double reduced,
                Lanes theta);

  // state = mean + theta (state - mean), where theta < 1. `also`, unless empty,
  // changes by as much.
  void (*contract)(const ReferenceElement& element,
                   PerElement<const States> mean, Lanes::Const theta,
                   Nodal<States> state, Nodal<States> also);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_LIMITER_LIMITER_KERNELS_H_
