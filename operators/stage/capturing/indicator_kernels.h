// The kernels of the shock indicator.
#ifndef NSFR_OPERATORS_STAGE_CAPTURING_INDICATOR_KERNELS_H_
#define NSFR_OPERATORS_STAGE_CAPTURING_INDICATOR_KERNELS_H_

#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

struct IndicatorKernels {
  // The equation's watched quantity at each node.
  void (*values)(const ReferenceElement& element, Nodal<const States> state,
                 Nodal<Numbers<1>> values);

  // Their greatest, and their least negated.
  void (*span)(const ReferenceElement& element, Nodal<const Numbers<1>> values,
               PerElement<Numbers<2>> extremes);

  // From the modes that Indicator describes. A `range` above 0 takes the mean's
  // place.
  void (*blending)(const ReferenceElement& element,
                   Nodal<const Numbers<1>> modes, double range, double onset,
                   Lanes blending);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CAPTURING_INDICATOR_KERNELS_H_
