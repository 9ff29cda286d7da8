// The memory that a case will take, and its refusal if that is too much.
#ifndef NSFR_DRIVERS_SIMULATION_MEMORY_PLAN_H_
#define NSFR_DRIVERS_SIMULATION_MEMORY_PLAN_H_

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "mesh/parallel/communicator.h"
#include "operators/element/forcing.h"
#include "operators/solvers/implicit/preconditioner_plan.h"

namespace nsfr {

struct MemoryPlan {
  double bytes;  // Of all ranks together.
  Preconditioning choice;
  PreconditionerPlan preconditioner;  // Empty for an explicit method.
};

// Every rank calls it, and gets the same status.
absl::StatusOr<MemoryPlan> PlanMemory(const CaseFile& file, const Mesh& mesh,
                                      const Scheme& scheme,
                                      const Forcing& forcing,
                                      const Communicator& ranks);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_MEMORY_PLAN_H_
