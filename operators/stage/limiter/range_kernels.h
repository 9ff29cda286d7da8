// The kernels that keep a transported variable rho phi within a range of phi.
#ifndef NSFR_OPERATORS_STAGE_LIMITER_RANGE_KERNELS_H_
#define NSFR_OPERATORS_STAGE_LIMITER_RANGE_KERNELS_H_

#include "flux/model.h"
#include "operators/element/views.h"

namespace nsfr {

// The least phi that has been seen in each element, and the greatest.
using SeenRange = PerElement<Numbers<2>>;

// In each kernel, `variable` is the index of rho phi in a state.
struct RangeKernels {
  // Widens `seen` to the phi of each node of a state.
  void (*include_states)(const ReferenceElement& element,
                         Nodal<const States> state, int variable,
                         SeenRange seen);
  // Widens `seen` to the phi of `count` Primitives.
  void (*include_primitives)(const ReferenceElement& element,
                             Points<const Primitives> primitives, int count,
                             int variable, SeenRange seen);
  // Scales phi towards the phi of the element's `mean`, just far enough to
  // bring `seen` within `range`. The density does not change.
  void (*contract)(const ReferenceElement& element, const Range& range,
                   SeenRange::Const seen, PerElement<const States> mean,
                   int variable, Nodal<States> state);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_LIMITER_RANGE_KERNELS_H_
