// Measures the ranges of a state's quantities, and prints warnings.
#ifndef NSFR_DRIVERS_OUTPUT_STATE_RANGES_H_
#define NSFR_DRIVERS_OUTPUT_STATE_RANGES_H_

#include <string>
#include <vector>

#include "operators/space/space.h"

namespace nsfr {

// The least and the greatest value over all nodes, for each quantity that is
// marked kInRanges. Every rank must call it.
std::vector<Range> MeasureRanges(const Space& space, const Field& state);

// Prints `warning` on standard error, from the root rank alone.
void PrintWarning(const Communicator& ranks, const std::string& warning);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_STATE_RANGES_H_
