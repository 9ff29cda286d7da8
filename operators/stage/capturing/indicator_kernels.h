// The kernels of the shock indicator.
#ifndef NSFR_OPERATORS_STAGE_CAPTURING_INDICATOR_KERNELS_H_
#define NSFR_OPERATORS_STAGE_CAPTURING_INDICATOR_KERNELS_H_

#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

struct IndicatorKernels {
  // Evaluates the equation's IndicatorVariable at each node.
  void (*values)(const ReferenceElement& element, Nodal<const States> state,
                 Nodal<Numbers<1>> values);

  // Divides a gas's rho P by that of a resting atmosphere in this potential, at
  // the element's mean temperature.
  void (*level)(const ReferenceElement& element, Nodal<const States> state,
                Nodal<const Numbers<1>> potential, Nodal<Numbers<1>> values);

  // Writes max(values) and -min(values) for each element.
  void (*span)(const ReferenceElement& element, Nodal<const Numbers<1>> values,
               PerElement<Numbers<2>> extremes);

  // Finds the blending factors from the Legendre `modes`, by the formula at
  // Indicator, where `onset` is E_0. A positive `range` replaces the mean mode.
  void (*blending)(const ReferenceElement& element,
                   Nodal<const Numbers<1>> modes, double range, double onset,
                   Lanes blending);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CAPTURING_INDICATOR_KERNELS_H_
