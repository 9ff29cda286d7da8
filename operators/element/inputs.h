// Lists of states in plain doubles, as [point][variable]. A state's inputs are
// the values that a case gives for it, such as density, velocity and pressure.
#ifndef NSFR_OPERATORS_ELEMENT_INPUTS_H_
#define NSFR_OPERATORS_ELEMENT_INPUTS_H_

#include <algorithm>
#include <cmath>
#include <vector>

#include "absl/types/span.h"
#include "operators/element/scheme.h"

namespace nsfr {

// Converts inputs to conservative variables.
inline std::vector<double> StatesOfInputs(const Scheme& scheme,
                                          std::vector<double> values) {
  for (size_t at = 0; at < values.size(); at += scheme.variables())
    scheme.model().ToConservative(scheme.dimension, &values[at]);
  return values;
}

// Converts conservative variables to inputs.
inline std::vector<double> InputsOfStates(const Scheme& scheme,
                                          std::vector<double> values) {
  for (size_t at = 0; at < values.size(); at += scheme.variables())
    scheme.model().FromConservative(scheme.dimension, &values[at]);
  return values;
}

// Whether every input is finite, and positive if its variable must be.
inline bool AreValidInputs(const Scheme& scheme,
                           absl::Span<const double> values) {
  for (size_t at = 0; at < values.size();) {
    for (const Variable& variable : scheme.layout().variables()) {
      for (int i = 0; i < variable.size; ++i, ++at) {
        if (!std::isfinite(values[at]) ||
            (variable.positive && values[at] <= 0))
          return false;
      }
    }
  }
  return true;
}

// Replaces each variable of one state by a size that is typical of it, in a
// flow whose greatest wave speed is `wave_speed`.
inline void ToTypicalSizes(const Scheme& scheme, double wave_speed,
                           double* state) {
  const Layout& layout = scheme.layout();
  size_t k = 0;
  for (const Variable& scalar : layout.transported())
    state[scalar.first] = std::abs(state[scalar.first]) +
                          scheme.ScalarSize(k++) * state[layout.density()];
  scheme.model().ToTypicalSizes(scheme.dimension, wave_speed, state);
}

// The least and the greatest value of each component.
inline std::vector<Range> RangesOf(const Scheme& scheme,
                                   absl::Span<const double> values) {
  std::vector<Range> ranges(scheme.variables());
  for (size_t v = 0; v < ranges.size(); ++v) {
    ranges[v] = {values[v], values[v]};
    for (size_t at = v; at < values.size(); at += ranges.size()) {
      ranges[v] = {std::min(ranges[v].least, values[at]),
                   std::max(ranges[v].most, values[at])};
    }
  }
  return ranges;
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_INPUTS_H_
