#include "drivers/output/state_ranges.h"

#include <algorithm>
#include <cstdio>
#include <limits>

#include "operators/element/inputs.h"
#include "operators/space/reductions.h"

namespace nsfr {

std::vector<Range> MeasureRanges(const Space& space, const Field& state) {
  const Scheme& scheme = space.scheme();
  const Quantities quantities = scheme.QuantitiesIn(kInRanges);
  const int count = static_cast<int>(quantities.rows().size());
  if (count == 0) return {};
  // Each least value is negated, so that one reduction finds both ends.
  Field extremes = space.NewField(1, 2 * count);
  space.ForEachElement([&](Slot slot, int /*thread*/) {
    std::vector most(2 * count, -std::numeric_limits<double>::infinity());
    std::vector<double> values;
    const std::vector<double> u = state.Get(slot);
    const std::vector<double> inputs = InputsOfStates(scheme, u);
    for (size_t at = 0; at < u.size(); at += scheme.variables()) {
      values.clear();
      quantities.AppendValues({&u[at], &inputs[at]}, values);
      for (int i = 0; i < count; ++i) {
        most[2 * i] = std::max(most[2 * i], -values[i]);
        most[2 * i + 1] = std::max(most[2 * i + 1], values[i]);
      }
    }
    extremes.Set(slot, most);
  });
  std::vector<double> most(2 * count);
  MaxOverMesh(space, extremes, absl::MakeSpan(most));
  std::vector<Range> ranges(count);
  for (int i = 0; i < count; ++i) ranges[i] = {-most[2 * i], most[2 * i + 1]};
  return ranges;
}

void PrintWarning(const Communicator& ranks, const std::string& warning) {
  if (ranks.is_root()) std::fprintf(stderr, "warning: %s\n", warning.c_str());
}

}  // namespace nsfr
