// Ranks that share a core, which makes every step wait for the scheduler.
#ifndef NSFR_DRIVERS_RUN_CROWDING_H_
#define NSFR_DRIVERS_RUN_CROWDING_H_

#include <optional>
#include <string>

#include "mesh/parallel/communicator.h"

namespace nsfr {

// The most ranks that there are to a core on any machine. Every rank calls it.
double MostCrowded(const Communicator& ranks);

// Empty unless ranks share cores, and the run was long enough for that to
// matter.
std::optional<std::string> CrowdingWarning(double ranks_per_core,
                                           double wall_seconds);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_RUN_CROWDING_H_
