// Finds an input among the values of a boundary condition at one point.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_GIVEN_INPUT_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_GIVEN_INPUT_H_

#include <bitset>
#include <string_view>

#include "absl/types/span.h"
#include "flux/equation_traits.h"

namespace nsfr {

// The part of `values` that holds the input called `name`. Empty if the
// condition has no such input, or the case does not give it.
inline absl::Span<const double> GivenInput(const ConditionTraits& condition,
                                           std::bitset<16> given,
                                           std::string_view name, int dimension,
                                           absl::Span<const double> values) {
  for (size_t i = 0; i < condition.inputs.size(); ++i) {
    if (condition.inputs[i].name != name || !given[i]) continue;
    return values.subspan(SizeOf(condition.inputs.first(i), dimension),
                          condition.inputs[i].Size(dimension));
  }
  return {};
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_GIVEN_INPUT_H_
