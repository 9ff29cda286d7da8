// Evaluates a function of the case at a grid of points in one element.
#ifndef NSFR_OPERATORS_SPACE_GRID_VALUES_H_
#define NSFR_OPERATORS_SPACE_GRID_VALUES_H_

#include <vector>

#include "absl/types/span.h"
#include "operators/element/forcing.h"
#include "operators/space/space.h"

namespace nsfr {

// The function's `size` values, as [point][value], on the tensor-product grid
// of the reference coordinates `points`.
inline std::vector<double> ValuesOnGrid(const Space& space, Slot slot,
                                        absl::Span<const double> points,
                                        const PointFunction& function,
                                        size_t size, double time = 0) {
  const int dimension = space.element().dimension;
  const std::vector<double> x =
      space.mesh().Coordinates(space.batches().element(slot), points);
  const int count = static_cast<int>(x.size()) / dimension;
  std::vector<double> values(count * size);
  for (int i = 0; i < count; ++i)
    function.evaluate(PointAt(x, dimension, i), time, &values[i * size]);
  return values;
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_GRID_VALUES_H_
