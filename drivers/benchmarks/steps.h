// Benchmarks of whole time steps.
#ifndef NSFR_DRIVERS_BENCHMARKS_STEPS_H_
#define NSFR_DRIVERS_BENCHMARKS_STEPS_H_

#include <string>

namespace nsfr {

// Registers TARGET/step/..., each with the counter `per_node_stage`.
void RegisterSteps(const std::string& target);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_BENCHMARKS_STEPS_H_
