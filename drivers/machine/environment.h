// What the variables of mpirun, srun and OpenMP mean for this process.
#ifndef NSFR_DRIVERS_MACHINE_ENVIRONMENT_H_
#define NSFR_DRIVERS_MACHINE_ENVIRONMENT_H_

#include <map>
#include <string>

#include "absl/status/status.h"

namespace nsfr {

using Environment = std::map<std::string, std::string>;

Environment ReadEnvironment();

// Refuses a launch whose tasks MPI has not joined into one world of `ranks`.
// Each of them would run the whole case.
absl::Status CheckTaskCount(const Environment& environment, int ranks);

// Returns `environment` without the variables that would make a child process
// join this one's MPI job, or bind its threads to the same cores as every other
// child's.
Environment ForChildProcess(Environment environment);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_MACHINE_ENVIRONMENT_H_
