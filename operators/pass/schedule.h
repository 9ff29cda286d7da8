// A plan at work: its passes made, and fused into one list of calls for each
// sweep over the batches.
#ifndef NSFR_OPERATORS_PASS_SCHEDULE_H_
#define NSFR_OPERATORS_PASS_SCHEDULE_H_

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "operators/pass/binding.h"
#include "operators/pass/prefetcher.h"

namespace nsfr {

class Schedule {
 public:
  struct Call {
    void* pass;
    void (*run)(void* pass, Visit& visit);
    void (*begin)(void* pass, const Task& task);
  };

  struct Sweep {
    Phase phase;
    std::vector<Call> calls = {};
    bool reads_neighbours = false;
    std::vector<StoredField*> exchanges = {};  // Those that start with it.
    std::vector<bool> batches = {};            // Empty for all of them.
    Prefetcher* prefetcher = nullptr;
  };

  using Sweeps = std::vector<Sweep>;
  using Work = absl::FunctionRef<void(Visit&)>;

  Schedule(const Space& space, const Forcing& forcing, const StagePlan& plan);
  Schedule(const Schedule&) = delete;
  Schedule& operator=(const Schedule&) = delete;

  Workspace& workspace() { return workspace_; }

  // The plan must have this pass.
  template <class Pass>
  Pass& Get() {
    return *static_cast<Pass*>(objects_[IndexOf(&kTypeTag<Pass>)].get());
  }

  // Null if it does not.
  template <class Pass>
  Pass* Find() {
    for (const PlannedPass& pass : passes_) {
      if (pass.type == &kTypeTag<Pass>) return &Get<Pass>();
    }
    return nullptr;
  }

  // Evaluates the case's formulas.
  void SetTime(double time);

  // Every pass.
  void RunStage(const Task& task);

  // Every pass on the levels that are not idle, and elsewhere what those depend
  // on. Where the next stage reads an idle batch, `form` and kNewState follow.
  void RunPartialStage(const Task& task, Work form);
  // The phase kNewState alone. In each visit, `form` comes first.
  void RunOnNewState(const Task& task, Work form);

  // The least work that runs one pass on some batches: the passes that it
  // depends on, each on the batches where it is needed.
  template <class Pass>
  Sweeps Leading(const std::vector<bool>& batches) {
    return LeadingTo(IndexOf(&kTypeTag<Pass>), batches);
  }

  // `finish` ends each visit of the last sweep.
  void Run(const Sweeps& sweeps, const Task& task, Work finish);

 private:
  struct PartialStage {
    Sweeps sweeps;
    std::vector<bool> inputs;  // The batches whose state it reads.
  };

  PartialStage PlanPartialStage(int active_levels) const;
  void VisitNewState(Visit& visit, Work form) const;
  size_t IndexOf(const void* type) const;
  Call CallOf(size_t index) const;
  Sweeps Fuse(const std::vector<bool>& chosen);
  Sweeps LeadingTo(size_t last, std::vector<bool> batches);
  void RunSweep(const Sweep& sweep, const Task& task, const Work* finish);

  const Space& space_;
  std::vector<PlannedPass> passes_;
  Workspace workspace_;
  std::vector<std::shared_ptr<void>> objects_;
  std::deque<Prefetcher> prefetchers_;
  Transfers transfers_;
  Sweeps stage_;
  std::vector<PartialStage> partial_;  // By the count of idle levels.
  std::vector<Call> on_new_state_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_SCHEDULE_H_
