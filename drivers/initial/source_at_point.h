// Evaluates a case's source terms at one point, in plain doubles.
#ifndef NSFR_DRIVERS_INITIAL_SOURCE_AT_POINT_H_
#define NSFR_DRIVERS_INITIAL_SOURCE_AT_POINT_H_

#include <vector>

#include "absl/types/span.h"
#include "operators/element/forcing.h"

namespace nsfr {

// The sum of `forcing.source` and `forcing.state_source` for each variable,
// where the conservative variables are `state`. The sponge and the
// bulk-velocity force are left out. Each thread needs its own copy of
// `forcing`.
inline std::vector<double> SourceAt(const Forcing& forcing, const Point& x,
                                    double time,
                                    absl::Span<const double> state) {
  std::vector<double> values(state.size());
  if (forcing.source.evaluate) forcing.source.evaluate(x, time, values.data());
  if (!forcing.state_source.evaluate) return values;
  std::vector<double> more(values.size());
  forcing.state_source.evaluate(x, time, state.data(), more.data());
  for (size_t v = 0; v < values.size(); ++v) values[v] += more[v];
  return values;
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_INITIAL_SOURCE_AT_POINT_H_
