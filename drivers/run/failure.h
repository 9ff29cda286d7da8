// The message for a step that has failed.
#ifndef NSFR_DRIVERS_RUN_FAILURE_H_
#define NSFR_DRIVERS_RUN_FAILURE_H_

#include <string>

#include "drivers/simulation/simulation.h"

namespace nsfr {

// The message of `failure`, followed by the formula that is to blame or by the
// remedies that can apply. Every rank must call it.
std::string ExplainFailure(const Simulation& simulation,
                           const absl::Status& failure);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_RUN_FAILURE_H_
