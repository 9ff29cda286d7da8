#include "drivers/machine/environment.h"

#include <unistd.h>

#include <cstdint>
#include <optional>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "mesh/parallel/communicator.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

std::optional<int64_t> Number(const Environment& environment,
                              const char* name) {
  const auto found = environment.find(name);
  int64_t number = 0;
  if (found == environment.end() || !absl::SimpleAtoi(found->second, &number))
    return std::nullopt;
  return number;
}

// The variable that counts the tasks of the launcher nearest to this process,
// or null if there is no launcher.
const char* TaskCountVariable(const Environment& environment) {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (Number(environment, name)) return name;
  }
  // A batch script or an interactive shell has SLURM_NTASKS too, but is one
  // task. Slurm gives those no step, or one with a reserved number.
  constexpr int64_t kFirstReservedStep = 0xFFFFFFF0;
  std::optional<int64_t> step = Number(environment, "SLURM_STEP_ID");
  if (!step) step = Number(environment, "SLURM_STEPID");
  if (step && (*step < 0 || *step >= kFirstReservedStep)) return nullptr;
  if (Number(environment, "SLURM_STEP_NUM_TASKS"))
    return "SLURM_STEP_NUM_TASKS";
  const bool in_step =
      step || Number(environment, "SLURM_PROCID").value_or(0) > 0;
  return in_step && Number(environment, "SLURM_NTASKS") ? "SLURM_NTASKS"
                                                        : nullptr;
}

}  // namespace

Environment ReadEnvironment() {
  Environment environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::pair<std::string, std::string> variable =
        absl::StrSplit(*entry, absl::MaxSplits('=', 1));
    environment.insert(variable);
  }
  return environment;
}

absl::Status CheckTaskCount(const Environment& environment, int ranks) {
  const char* variable = TaskCountVariable(environment);
  if (variable == nullptr) return absl::OkStatus();
  const int64_t tasks = *Number(environment, variable);
  if (tasks == ranks) return absl::OkStatus();
  return BadInput("the launcher started ", tasks, " tasks (", variable,
                  "), but MPI sees ", ranks,
                  ". Use srun --mpi=pmix, or the mpirun of the MPI that nsfr "
                  "was built with; this one has ",
                  Communicator::Library(),
                  ". If each task is to run a case of its own, "
                  "set ",
                  variable, "=1 for it");
}

Environment ForChildProcess(Environment environment) {
  std::erase_if(environment, [](const auto& variable) {
    for (const char* prefix :
         {"OMPI_", "PMIX_", "PMI_", "SLURM_", "OMP_PROC_BIND", "OMP_PLACES",
          "GOMP_CPU_AFFINITY"}) {
      if (absl::StartsWith(variable.first, prefix)) return true;
    }
    return false;
  });
  return environment;
}

}  // namespace nsfr
