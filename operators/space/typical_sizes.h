// A size for each variable in each element, against which a change is large or
// small.
#ifndef NSFR_OPERATORS_SPACE_TYPICAL_SIZES_H_
#define NSFR_OPERATORS_SPACE_TYPICAL_SIZES_H_

#include "absl/container/fixed_array.h"
#include "operators/element/inputs.h"
#include "operators/space/space.h"

namespace nsfr {

// Writes the typical size of each variable in each element of a batch, from the
// element's mean state. In an equation with no positive variable, such as
// Burgers', the solution may pass through zero, so every size is 1.
inline void FindTypicalSizes(const Space& space, int batch,
                             Nodal<const States> state,
                             PerElement<States> sizes) {
  const ReferenceElement& element = space.element();
  if (element.scheme.traits().positives.empty())
    return Fill(sizes.data, space.Size(1, element.variables), 1);
  space.batch_kernels().average(element, space.metrics()[batch], state, sizes);
  absl::FixedArray<double, 8> mean(element.variables);
  for (int lane = 0; lane < space.lanes(); ++lane) {
    for (int v = 0; v < element.variables; ++v)
      mean[v] = sizes.data[space.Size(1, v) + lane];
    ToTypicalSizes(element.scheme, 0, mean.data());
    for (int v = 0; v < element.variables; ++v)
      sizes.data[space.Size(1, v) + lane] = mean[v];
  }
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_TYPICAL_SIZES_H_
