// Detects oversubscription: ranks that share a core, so that every step waits
// for the operating system's scheduler.
#ifndef NSFR_DRIVERS_RUN_CROWDING_H_
#define NSFR_DRIVERS_RUN_CROWDING_H_

#include <optional>
#include <string>

#include "mesh/parallel/communicator.h"

namespace nsfr {

// The greatest number of ranks per core on any machine. Every rank must call
// it.
double MaxRanksPerCore(const Communicator& ranks);

// A warning if ranks share cores, and the run was long enough for that to
// matter.
std::optional<std::string> OversubscriptionWarning(double ranks_per_core,
                                                   double wall_seconds);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_RUN_CROWDING_H_
