// The parts of the positivity limiter. `theta` is one vector: the fraction of
// each element's deviation from its mean that may stay.
#ifndef NSFR_OPERATORS_LIMITER_LIMITER_KERNELS_H_
#define NSFR_OPERATORS_LIMITER_LIMITER_KERNELS_H_

#include "operators/element/reference_element.h"

namespace nsfr {

struct LimiterKernels {
  // Lowers theta until each of `count` states keeps a fixed fraction of the
  // mean's positive quantities.
  void (*bound)(const Scheme& scheme, const double* mean, const double* states,
                int count, double* theta);

  // Sets theta to `reduced` wherever one of `count` projected Nodes is not
  // physical, or far exceeds the element's own `state`.
  void (*guard)(const ReferenceElement& element, const double* state,
                const double* projected, int count, double reduced,
                double* theta);

  // state = mean + theta (state - mean), where theta < 1. `also`, if not null,
  // changes by as much.
  void (*contract)(const ReferenceElement& element, const double* mean,
                   const double* theta, double* state, double* also);
};

// The equation must have something to keep positive.
LimiterKernels SelectLimiterKernels(const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_LIMITER_LIMITER_KERNELS_H_
