// The names that outputs give to components.
#ifndef NSFR_DRIVERS_OUTPUT_COLUMN_NAMES_H_
#define NSFR_DRIVERS_OUTPUT_COLUMN_NAMES_H_

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "operators/element/scheme.h"
#include "operators/element/views.h"

namespace nsfr {

// Such as "velocity_x".
inline std::string AlongAxis(absl::string_view name, int axis) {
  return absl::StrCat(name, "_", std::string(1, "xyz"[axis]));
}

// Such as "stress_xy".
inline std::string StressName(absl::string_view name, int dimension,
                              int component) {
  const std::array<int, 2> axes = StressAxes(dimension, component);
  return AlongAxis(name, axes[0]) + "xyz"[axes[1]];
}

// One for each of the state's inputs, each with the `prefix`.
inline std::vector<std::string> InputNames(const Scheme& scheme,
                                           const std::string& prefix) {
  std::vector<std::string> names;
  for (const Input& input : scheme.traits().state) {
    const std::string name = prefix + input.name;
    for (int i = 0; i < input.Size(scheme.dimension); ++i)
      names.push_back(input.per_axis ? AlongAxis(name, i) : name);
  }
  return names;
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_COLUMN_NAMES_H_
