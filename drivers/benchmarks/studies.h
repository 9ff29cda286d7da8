// Benchmarks of what statistics and probes, bulk-velocity forcing and LES
// models add to the cost of a time step.
#ifndef NSFR_DRIVERS_BENCHMARKS_STUDIES_H_
#define NSFR_DRIVERS_BENCHMARKS_STUDIES_H_

#include <string>

namespace nsfr {

// Registers TARGET/study/..., each with the counter `ratio`: the median of the
// time with the feature over the time without it.
void RegisterStudies(const std::string& target);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_BENCHMARKS_STUDIES_H_
