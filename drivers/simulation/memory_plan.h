// Estimates the memory that a case needs, before its fields are allocated.
#ifndef NSFR_DRIVERS_SIMULATION_MEMORY_PLAN_H_
#define NSFR_DRIVERS_SIMULATION_MEMORY_PLAN_H_

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "drivers/case/problem.h"
#include "mesh/parallel/communicator.h"
#include "operators/element/forcing.h"
#include "operators/solvers/implicit/preconditioner_plan.h"

namespace nsfr {

// The estimate of a run's memory, and the preconditioner that it includes.
struct MemoryPlan {
  // The total over all ranks.
  double bytes;
  // The case's solver.preconditioner.
  Preconditioning choice;
  PreconditionerPlan preconditioner;  // Empty for an explicit method.
};

// Estimates the memory and plans the preconditioner. Refuses a case that does
// not fit the bytes that are `available` to a rank, or whose mesh is too large
// for the direct solver that it asks for. Every rank must call it, and all get
// the same status.
absl::StatusOr<MemoryPlan> PlanMemory(const Problem& problem, const Mesh& mesh,
                                      const Scheme& scheme, double available);

// The part of MemoryPlan::bytes that is not the preconditioner's.
double BytesOfFields(const Problem& problem, const Mesh& mesh,
                     const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_MEMORY_PLAN_H_
