// The names that outputs give to components.
#ifndef NSFR_DRIVERS_OUTPUT_COLUMN_NAMES_H_
#define NSFR_DRIVERS_OUTPUT_COLUMN_NAMES_H_

#include <string>
#include <vector>

#include "operators/element/scheme.h"
#include "operators/element/views.h"

namespace nsfr {

// The name of one component of a symmetric tensor, such as "stress_xy".
inline std::string StressName(const std::string& name, int dimension,
                              int component) {
  const std::array<int, 2> axes = StressAxes(dimension, component);
  return AlongAxis(name, axes[0]) + "xyz"[axes[1]];
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_COLUMN_NAMES_H_
