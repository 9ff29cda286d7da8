// Constructs the passes of a plan, and runs them over the mesh.
#ifndef NSFR_OPERATORS_PASS_SCHEDULE_H_
#define NSFR_OPERATORS_PASS_SCHEDULE_H_

#include <deque>
#include <vector>

#include "absl/functional/function_ref.h"
#include "operators/pass/binding.h"
#include "operators/pass/prefetcher.h"

namespace nsfr {

// The passes of one phase are fused into one sweep, which visits each batch
// once and calls them in turn. The schedule also starts the halos and the
// prefetching that the declarations imply. Every rank must make the same calls.
class Schedule {
 public:
  // One pass, ready to be called.
  struct Call {
    void* pass;
    void (*run)(void* pass, const Visit& visit);
    void (*begin)(void* pass, const Task& task);
    void (*run_on_hanging)(void* pass, int batch, int thread);
  };
  // One loop over the batches.
  struct Sweep {
    Phase phase;
    std::vector<Call> calls = {};
    bool reads_neighbours = false;
    // The fields whose halos are sent as the sweep begins.
    std::vector<StoredField*> exchanges = {};
    // Which batches it visits. If this is empty, it visits all.
    std::vector<bool> batches = {};
    std::vector<bool> hanging_batches = {};  // The same of the hanging faces.
    Prefetcher* prefetcher = nullptr;
  };
  using Sweeps = std::vector<Sweep>;
  // A caller's own work within a visit. Any thread may call it.
  using Work = absl::FunctionRef<void(const Visit&)>;

  // `space` must outlive the schedule. A plan with a mistake ends the program.
  Schedule(const Space& space, const Forcing& forcing, const StagePlan& plan);
  Schedule(const Schedule&) = delete;
  Schedule& operator=(const Schedule&) = delete;

  Workspace& workspace() { return workspace_; }
  // The pass of this type, which the plan must have.
  template <class Pass>
  Pass& Get() {
    return workspace_.Get<Pass>();
  }

  // Has the passes evaluate the case's formulas at this time. The calls below
  // that take a task's time do so themselves.
  void SetTime(double time);
  // Runs every pass on every batch, for the Runge-Kutta stage `task.stage`.
  void RunStage(const Task& task);
  // Runs a multirate stage in which some levels need no du/dt. The other levels
  // get every pass, and their neighbours what those depend on. In each further
  // batch that the next stage will read, `form` must form that stage's input,
  // and the phase kNewState follows.
  void RunPartialStage(const Task& task, Work form);
  // Runs the passes that form du/dt, and none that needs a step. `finish` ends
  // each visit of the last sweep, while RhsField() holds its batch.
  void RunRhs(const Task& task, Work finish) { Run(rhs_, task, finish); }
  // Runs the phase kNewState alone. In each visit, `form` comes first.
  void RunOnNewState(const Task& task, Work form);

  // The least work that runs one pass on some batches: the passes that it
  // depends on, each on the batches where it is needed. Give the result to
  // Run().
  template <class Pass>
  Sweeps Leading(const std::vector<bool>& batches) {
    return LeadingTo(IndexOf(&kTypeTag<Pass>), batches);
  }
  // Runs these sweeps. `finish` ends each visit of the last one.
  void Run(const Sweeps& sweeps, const Task& task, Work finish);

 private:
  struct PartialStage {
    Sweeps sweeps;
    std::vector<bool> inputs;  // The batches whose state the stage reads.
  };

  PartialStage PlanPartialStage(int active_levels) const;
  void VisitNewState(const Task& task, int batch, int thread, Work form) const;
  size_t IndexOf(const void* type) const;
  Sweeps Fuse(const std::vector<bool>& chosen);
  Sweeps LeadingTo(size_t last, std::vector<bool> batches);
  void RunSweep(const Sweep& sweep, const Task& task, const Work* finish);

  const Space& space_;
  std::vector<PlannedPass> passes_;
  Workspace workspace_;
  std::vector<Call> calls_;  // One for each of passes_.
  std::deque<Prefetcher> prefetchers_;
  Transfers transfers_{space_.ranks()};
  Sweeps stage_;
  Sweeps rhs_;
  std::vector<PartialStage> partial_;  // By the count of idle levels.
  std::vector<Call> on_new_state_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_SCHEDULE_H_
