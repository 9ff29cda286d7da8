// Running means and variances of a state's inputs.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_MOMENT_KERNELS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_MOMENT_KERNELS_H_

#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// The mean of each input, the variance of the last and, for an equation with a
// momentum, the Reynolds stresses. The velocity's mean and the stresses are
// weighted by the density, as Favre's are.
struct Moments {
  static int Size(const ReferenceElement& element) {
    return element.variables + 1 +
           (element.scheme.traits().has_momentum ? Stresses::Size(element) : 0);
  }
};

// These work in double precision in every run. A late step has a tiny share,
// which a float would lose.
struct MomentKernels {
  // Adds a state that has this `share` of the weight so far, its own included.
  // The batch has `lanes` lanes, which may be several vectors.
  void (*add)(const ReferenceElement& element, int lanes,
              Nodal<const States> state, double share, Nodal<Moments> moments);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_MOMENT_KERNELS_H_
