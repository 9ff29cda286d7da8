// Zhang and Shu's positivity limiter. It scales an element's state u towards
// its mean, which conserves every variable and cannot raise the entropy:
//
//   u <- mean + theta (u - mean),  with theta in [0, 1].
//
// Zhang and Shu, J. Comput. Phys. 229 (2010) 8918-8934.
#ifndef NSFR_OPERATORS_STAGE_LIMITER_LIMITER_H_
#define NSFR_OPERATORS_STAGE_LIMITER_LIMITER_H_

#include "operators/space/space.h"
#include "operators/stage/entropy/projection.h"
#include "operators/stage/limiter/limiter_kernels.h"

namespace nsfr {

class Limiter {
 public:
  explicit Limiter(const Space& space);

  // Limits one batch, so that every state that the scheme derives from it is
  // physical, provided that the element's mean is. Unless `also` is empty, it
  // receives the same increment as `state`. Sets `acted` to 1 in the lanes that
  // change.
  void Apply(int batch, int thread, Nodal<States> state, Nodal<States> also,
             Lanes acted);

 private:
  const Space& space_;
  LimiterKernels kernels_;
  Projection projection_;
  Scratch<Lanes> theta_{space_};
  Scratch<PerElement<States>> mean_{space_};
  Scratch<Nodal<States>> filtered_{space_};
  Scratch<OnFaces<States>> traces_{space_};
  Scratch<OnFaces<Primitives>> faces_{space_};
  Scratch<Nodal<Primitives>> volume_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_LIMITER_LIMITER_H_
