// The ranges of a state, and the doubts that they raise about the case.
#ifndef NSFR_DRIVERS_OUTPUT_STATE_RANGES_H_
#define NSFR_DRIVERS_OUTPUT_STATE_RANGES_H_

#include <string>
#include <vector>

#include "operators/space/space.h"

namespace nsfr {

// Over the nodes, for each quantity that is shown kInRanges. Every rank calls
// it.
std::vector<Range> MeasureRanges(const Space& space, const Field& state);

// On standard error, from the root.
void PrintWarning(const Communicator& ranks, const std::string& warning);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_STATE_RANGES_H_
