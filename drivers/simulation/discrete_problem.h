// The part of a run that is thrown away and made again when the mesh, the
// partition or the scheme changes.
#ifndef NSFR_DRIVERS_SIMULATION_DISCRETE_PROBLEM_H_
#define NSFR_DRIVERS_SIMULATION_DISCRETE_PROBLEM_H_

#include <memory>

#include "drivers/case/problem.h"
#include "drivers/control/controllers.h"
#include "drivers/simulation/marching.h"
#include "drivers/simulation/memory_plan.h"
#include "operators/solvers/stepping/flow_system.h"

namespace nsfr {

// All the choices that a discretization follows from, beside the Problem.
struct DiscretizationOptions {
  Scheme scheme;
  int threads = 0;  // In each rank. If 0, as many as are useful.
  // Weighs the elements when they are shared among the ranks. It may be null.
  ElementCost cost = nullptr;
};

// The space, the plan and the fields, with the preconditioner, the marching and
// the controllers that refer to them. A new one has no state yet: see
// Simulation.
class DiscreteProblem {
 public:
  // `problem` must outlive the result. Every rank must call it, and all get the
  // same status. It refuses a mesh that is tangled at this degree, and a case
  // that does not fit the memory.
  static absl::StatusOr<std::unique_ptr<DiscreteProblem>> Create(
      const Problem& problem, DiscretizationOptions options);

  const DiscretizationOptions& options() const { return options_; }
  const MemoryPlan& memory() const { return memory_; }
  const Space& space() const { return *space_; }
  FlowSystem& system() { return *system_; }
  const Controllers& controllers() const { return controllers_; }
  Marching& marching() { return *marching_; }

  // With the state, these two are all that a run needs in order to go on.
  void Save(SavedValues& saved) const;
  std::vector<SavedField> SavedFields();
  // Goes on from such values, once the state and the fields are restored.
  absl::Status Resume(const SavedValues& saved);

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
