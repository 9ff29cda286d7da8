#include "drivers/simulation/iteration_error.h"

#include <algorithm>

namespace nsfr {

void IterationErrorEstimate::Record(absl::Span<const Change> changes) {
  last.resize(changes.size());
  greatest.resize(changes.size());
  remaining = 0;
  for (size_t i = 0; i < changes.size(); ++i) {
    const auto [size, noise] = changes[i];
    const double before = last[i];
    last[i] = size;
    greatest[i] = std::max(greatest[i], size);
    if (size <= noise) continue;
    // The rest of a geometric series, but no less than its last term.
    const double to_come = size < before
                               ? size * std::max(size / (before - size), 1.0)
                               : greatest[i];
    remaining = std::max(remaining, std::min(to_come / greatest[i], 1.0));
  }
}

}  // namespace nsfr
