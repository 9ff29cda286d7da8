// The kernels of the positivity limiter. `theta` holds, for each element, the
// fraction of its deviation from the mean that is kept.
#ifndef NSFR_OPERATORS_STAGE_LIMITER_LIMITER_KERNELS_H_
#define NSFR_OPERATORS_STAGE_LIMITER_LIMITER_KERNELS_H_

#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// The share of an element's mean below which the equation's positive quantity
// `q` may not fall. A floor near zero would keep positivity too, but would
// leave nodes whose wave speed is so great that the step collapses.
//
// With shock capturing the floor is lower for all but the density. The pressure
// ahead of a Mach 10 shock is truly below 1% of its element's mean, and to lift
// it at every stage would keep the shock from coming to rest.
inline double LimiterFloor(const Scheme& scheme, int q) {
  return q > 0 && scheme.shock_capturing ? 1e-4 : 1e-2;
}

// These kernels exist only for an equation with a quantity that must stay
// positive.
struct LimiterKernels {
  // Lowers theta until each of `count` states keeps a fixed fraction of the
  // mean's positive quantities.
  void (*bound)(const Scheme& scheme, PerElement<const States> mean,
                Points<const States> states, int count, Lanes theta);

  // Sets theta to `reduced` in each element where one of `count` projected
  // Primitives is not physical, or far exceeds the element's own `state`.
  // Returns whether there is such an element.
  bool (*guard)(const ReferenceElement& element, Nodal<const States> state,
                Points<const Primitives> projected, int count, double reduced,
                Lanes theta);

  // Sets state = mean + theta (state - mean) where theta < 1. Unless `also` is
  // empty, it receives the same increment.
  void (*contract)(const ReferenceElement& element,
                   PerElement<const States> mean, Lanes::Const theta,
                   Nodal<States> state, Nodal<States> also);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_LIMITER_LIMITER_KERNELS_H_
