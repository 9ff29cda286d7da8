// Zhang and Shu's positivity limiter: it draws an element's state towards its
// mean, which conserves mass, momentum and energy and cannot raise the entropy.
#ifndef NSFR_OPERATORS_LIMITER_LIMITER_H_
#define NSFR_OPERATORS_LIMITER_LIMITER_H_

#include "operators/entropy/projection.h"
#include "operators/limiter/limiter_kernels.h"
#include "operators/space/space.h"

namespace nsfr {

class Limiter {
 public:
  explicit Limiter(const Space& space);

  // Makes physical every state that the scheme will derive from one batch, so
  // long as its mean is. `also` is null, or an array to change by as much. Sets
  // `acted` to 1 in the lanes that it changes.
  void Apply(int batch, int thread, double* state, double* also, double* acted);

 private:
  const Space& space_;
  LimiterKernels kernels_;
  Projection projection_;
  // Scratch.
  Field mean_;
  Field filtered_;
  Field faces_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_LIMITER_LIMITER_H_
