// What the parts of a turbulence study add to a step.
#ifndef NSFR_DRIVERS_BENCHMARKS_STUDIES_H_
#define NSFR_DRIVERS_BENCHMARKS_STUDIES_H_

#include <string>

namespace nsfr {

void RegisterStudies(const std::string& target);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_BENCHMARKS_STUDIES_H_
