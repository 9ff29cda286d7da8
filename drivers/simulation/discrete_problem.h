// The part of a run that is rebuilt when the mesh, the partition or the scheme
// changes.
#ifndef NSFR_DRIVERS_SIMULATION_DISCRETE_PROBLEM_H_
#define NSFR_DRIVERS_SIMULATION_DISCRETE_PROBLEM_H_

#include <memory>

#include "drivers/case/problem.h"
#include "drivers/control/controllers.h"
#include "drivers/simulation/marching.h"
#include "drivers/simulation/memory_plan.h"
#include "mesh/forest/refined_mesh.h"
#include "operators/solvers/stepping/flow_system.h"

namespace nsfr {

// The choices that, with the Problem, determine a discretization.
struct DiscretizationOptions {
  Scheme scheme;
  // The threads in each rank, or 0 for DefaultThreads().
  int threads = 0;
  // The weight of each element in the partition among the ranks. It may be
  // null.
  ElementCost cost = nullptr;

  // The mesh of a case that refines its own. Otherwise it is null.
  std::shared_ptr<const RefinedMesh> mesh = nullptr;
};

// Owns one discretization of a Problem: the Space, the FlowSystem with its
// fields, and the Marching and the controllers that refer to them. A new one
// has no state yet. Simulation, its owner, either sets an initial state and
// starts the parts, or restores a saved state and calls Resume().
class DiscreteProblem {
 public:
  // Builds the discretization, or refuses a mesh that is tangled at this degree
  // or a case that does not fit the memory. `problem` must outlive the result.
  // Every rank must call it, and all get the same status.
  static absl::StatusOr<std::unique_ptr<DiscreteProblem>> Create(
      const Problem& problem, DiscretizationOptions options);

  // Create() in two steps, between which the caller may free an earlier
  // discretization. The first makes only the space, and does all the refusing
  // that the mesh can cause. `memory` is the PlanMemory() of these options.
  static absl::StatusOr<std::unique_ptr<DiscreteProblem>> CreateSpace(
      const Problem& problem, DiscretizationOptions options, MemoryPlan memory,
      const EarlierMetrics& earlier = {});
  absl::Status CreateFields(const Problem& problem);

  const DiscretizationOptions& options() const { return options_; }
  const MemoryPlan& memory() const { return memory_; }
  const Space& space() const { return *space_; }
  FlowSystem& system() { return *system_; }
  const Controllers& controllers() const { return controllers_; }
  Marching& marching() { return *marching_; }

  // Save() records the numbers, and SavedFields() lists the arrays, that a run
  // needs beside its state in order to resume.
  void Save(SavedValues& saved) const;
  std::vector<SavedField> SavedFields();
  // Continues from the values that Save() has written. Restore the state and
  // SavedFields() first. The limiter acts on the state if `limit`.
  absl::Status Resume(const SavedValues& saved, bool limit = false);

 private:
  DiscreteProblem() = default;

  DiscretizationOptions options_;
  MemoryPlan memory_ = {};
  std::optional<Space> space_;
  std::optional<FlowSystem> system_;
  Controllers controllers_;
  std::unique_ptr<Marching> marching_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_DISCRETE_PROBLEM_H_
