// The pass that finds the width of an eddy viscosity's filter in each element.
#ifndef NSFR_OPERATORS_STAGE_VISCOUS_FILTER_WIDTHS_H_
#define NSFR_OPERATORS_STAGE_VISCOUS_FILTER_WIDTHS_H_

#include <cmath>

#include "operators/pass/binding.h"

namespace nsfr {

// The square of each element's filter width, V^(1/d) / (p + 1), where V is its
// volume, d the dimension and p the degree.
inline constexpr Declared<Lanes> kSquaredFilterWidths("squared_filter_widths",
                                                      Lifetime::kFixed);

// The pass that fills kSquaredFilterWidths, once, in its constructor.
class FilterWidths {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "filter widths",
            .phase = Phase::kGradient,
            .writes = {&kSquaredFilterWidths}};
  }

  explicit FilterWidths(Binding& binding) {
    const Space& space = binding.space();
    const ReferenceElement& element = space.element();
    Field& squares = binding.Write(kSquaredFilterWidths).field();
    space.ForEachElement(
        [&](Slot slot, int /*thread*/) {
          double volume = 0;
          for (int node = 0; node < element.nodes; ++node)
            volume += space.Mass(slot, node);
          squares.Set(slot, {std::pow(volume, 2.0 / element.dimension) /
                             (element.n * element.n)});
        },
        /*padding=*/true);
  }
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_VISCOUS_FILTER_WIDTHS_H_
