// Steps a simulation to its end, and records it on the way.
#ifndef NSFR_DRIVERS_RUN_RUN_H_
#define NSFR_DRIVERS_RUN_RUN_H_

#include <functional>

#include "absl/time/time.h"
#include "drivers/observers/observers.h"
#include "drivers/run/checkpoints.h"
#include "drivers/run/costs.h"

namespace nsfr {

struct LoopOptions {
  // When the process began to set the run up.
  absl::Time started;
  // The run saves a checkpoint and ends after the first step at which
  // `deadline` has passed or `is_interrupted` says so.
  absl::Time deadline = absl::InfiniteFuture();
  std::function<bool()> is_interrupted = nullptr;
  bool show_progress = false;
  WarningSink warn = nullptr;
};

// A simulation with its observers and its checkpoints. Call Open(), then Step()
// any number of times until ended(), and then Finish(). If the simulation
// fails, the run ends and the summary says why, but the status is OK: an error
// status means that an output has failed. Every rank must make the same calls.
class Run {
 public:
  // `simulation` must have its state, and must outlive the run. `resumed` are
  // the values of the checkpoint that it continues, or are empty.
  Run(Simulation& simulation, Path folder, SavedValues resumed,
      const LoopOptions& options);

  // Writes the case to the folder, and opens the outputs.
  absl::Status Open();
  // Adapts the mesh if that is due, takes one step, and writes what is then
  // due. If the run is over, it writes the last outputs too, and ended()
  // becomes true.
  absl::Status Step();
  bool ended() const { return summary_.has_status(); }
  // Calls Simulation::Rebuild(), and attaches the outputs to the new
  // discretization.
  absl::Status Rebuild(DiscretizationOptions options);
  // Takes the remaining steps, and writes the summary.
  absl::StatusOr<pb::Summary> Finish();

 private:
  // What has happened on any rank during a step. All ranks get the same values.
  struct Events {
    absl::Status output;
    // The cause of an interruption, or null if there is none.
    const char* interruption;
    bool checkpoint_overdue;
  };

  absl::Status Observe(Moment moment) {
    return ranks_.Agree(observers_.Observe(moment));
  }
  void Attach();
  Events ShareEvents(const absl::Status& output);
  absl::Status Complete();
  absl::Status Interrupt(const char* cause);
  absl::Status Fail(const absl::Status& failure);
  void End(const char* status, absl::string_view message);
  absl::Status WriteSummary();

  Simulation& simulation_;
  const Communicator& ranks_ = simulation_.problem().ranks;
  const Path folder_;
  const SavedValues resumed_;
  const LoopOptions options_;
  pb::Summary summary_;
  const RunContext context_ = {
      simulation_,  folder_, resumed_, summary_, options_.show_progress,
      options_.warn};
  Observers observers_{context_};
  Checkpoints checkpoints_{context_, observers_};
  Costs costs_{simulation_, options_.started};
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_RUN_RUN_H_
