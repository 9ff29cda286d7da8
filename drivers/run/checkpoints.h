// When a run saves its checkpoint, and what it keeps after a failure.
#ifndef NSFR_DRIVERS_RUN_CHECKPOINTS_H_
#define NSFR_DRIVERS_RUN_CHECKPOINTS_H_

#include <filesystem>

#include "absl/time/clock.h"
#include "drivers/checkpoint/checkpoint.h"
#include "drivers/observers/observers.h"
#include "drivers/output/folder.h"
#include "drivers/simulation/simulation_writer.h"

namespace nsfr {

// Writes a run's checkpoint.h5, and says when the next is due. Construct it
// once the simulation has its state. Both arguments must outlive it.
class Checkpoints {
 public:
  Checkpoints(const RunContext& run, Observers& observers)
      : run_(run), observers_(observers) {}

  // The resolved case in text format, as each checkpoint stores it.
  std::string case_text() const { return values_.Text("case_text"); }
  // Call this after the discretization has been rebuilt.
  void Attach() { writer_.reset(); }

  // Whether output.checkpoint_interval calls for a checkpoint. This goes by the
  // simulated time, so all ranks agree.
  bool IsDue() const { return run_.simulation.marching().Reached(next_); }

  // Whether output.checkpoint_wall_interval has passed since the last
  // checkpoint. This goes by the rank's own clock, so ranks may disagree.
  bool IsOverdue(absl::Time now) const {
    return absl::ToDoubleSeconds(now - saved_) >=
           run_.simulation.spec().output().checkpoint_wall_interval();
  }

  // Saves the simulation and the observers, in place of the last checkpoint.
  // Every rank must call it.
  absl::Status Write() {
    const Simulation& simulation = run_.simulation;
    // The outputs must reach the disk before the checkpoint that refers to
    // them.
    NSFR_RETURN_IF_ERROR(
        simulation.space().ranks().Agree(observers_.Save(values_)));
    if (!writer_) writer_.emplace(simulation.space());
    absl::Status status =
        WriteSimulation(simulation, *writer_, run_.folder / kCheckpointName,
                        values_, observers_.SavedFields());
    saved_ = absl::Now();
    next_ = NextTime();
    return status;
  }

  // Keeps the present checkpoint under kEarlierCheckpointName. Call it after a
  // failed step and before Write(), since the last valid state may already be
  // too damaged to continue from.
  void KeepEarlier() const {
    if (!run_.simulation.space().ranks().is_root()) return;
    std::error_code ignored;
    std::filesystem::remove(run_.folder / kEarlierCheckpointName, ignored);
    std::filesystem::create_hard_link(run_.folder / kCheckpointName,
                                      run_.folder / kEarlierCheckpointName,
                                      ignored);
  }

 private:
  double NextTime() const {
    return run_.simulation.NextMultiple(
        run_.simulation.spec().output().checkpoint_interval());
  }

  const RunContext& run_;
  Observers& observers_;
  std::optional<CheckpointWriter> writer_;
  // An output that a resumed case leaves out keeps its values, for a later one.
  SavedValues values_ = WithCase(run_.simulation.problem(), run_.resumed);
  absl::Time saved_ = absl::Now();
  double next_ = NextTime();
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_RUN_CHECKPOINTS_H_
