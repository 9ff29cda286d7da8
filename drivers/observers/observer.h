// An observer is one output of a run, with its own schedule and its own state
// in the checkpoint.
#ifndef NSFR_DRIVERS_OBSERVERS_OBSERVER_H_
#define NSFR_DRIVERS_OBSERVERS_OBSERVER_H_

#include <limits>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "drivers/checkpoint/checkpoint.h"
#include "drivers/checkpoint/saved_values.h"
#include "drivers/output/csv_log.h"
#include "drivers/output/folder.h"
#include "drivers/output/state_ranges.h"
#include "drivers/output/summary.pb.h"
#include "drivers/simulation/simulation.h"
#include "drivers/text/file.h"
#include "mesh/support/status.h"
#include "operators/diagnostics/bounded_sample.h"

namespace nsfr {

// What an observer is made from. All of it outlives the observers.
struct RunContext {
  const Simulation& simulation;
  const Path& folder;
  // The values of the checkpoint that the run resumes. Empty in a new run.
  const SavedValues& resumed;
  pb::Summary& summary;  // As far as it is known.
  bool show_progress;
};

enum class Moment {
  kStart,  // Before step 1, so not when a run resumes from a later step.
  kStep,   // After each step.
  kEnd,  // When the run has completed or failed, but not if it is interrupted.
};

// Every rank makes the same calls. A status need only be the rank's own: the
// run loop has the ranks agree on it.
class Observer {
 public:
  explicit Observer(const RunContext& run) : run_(run) {}
  virtual ~Observer() = default;

  // Whether it ever writes a file of this name. --overwrite removes such files.
  static bool Writes(absl::string_view /*name*/) { return false; }

  // Refuses what the case asks of it, if that does not suit the mesh. It comes
  // before the folder is touched.
  static absl::Status Check(const Simulation& /*simulation*/) {
    return absl::OkStatus();
  }

  // Makes all that refers to the discretization. It is called before Open(),
  // and again each time that the discretization has been rebuilt. The run then
  // restores SavedFields().
  virtual void Attach() {}
  // Opens its files, and takes up what it has saved if the run is resumed.
  virtual absl::Status Open() { return absl::OkStatus(); }

  // The next time on which a step must land.
  virtual double NextStop() const {
    return std::numeric_limits<double>::infinity();
  }

  virtual absl::Status Observe(Moment /*moment*/) { return absl::OkStatus(); }

  // Brings its files to the disk, and records what it needs in order to resume.
  virtual absl::Status Save(SavedValues& /*saved*/) { return absl::OkStatus(); }

  // The arrays that it needs in order to resume.
  virtual std::vector<SavedField> SavedFields() { return {}; }
  // The last call, however the run has ended.
  virtual void Summarize() {}

 protected:
  const pb::Output& output() const { return run_.simulation.spec().output(); }
  const Space& space() const { return run_.simulation.space(); }
  Field& state() const { return run_.simulation.system().state(); }
  const StepperState& progress() const { return run_.simulation.progress(); }
  bool in_time() const { return run_.simulation.in_time() != nullptr; }

  Schedule& schedule() const {
    return run_.simulation.system().discretization().schedule();
  }

  // On standard error and in the summary.
  void Warn(const std::string& warning) const {
    PrintWarning(space().ranks(), warning);
    run_.summary.add_warnings(warning);
  }

  // The elements of a state that shock capturing treats as finite volumes more
  // than as polynomials. The result lasts until the next survey.
  IsTroubled TroubledElements(const Field& of) const {
    if (!space().scheme().shock_capturing) return NeverTroubled;
    return [&blending = run_.simulation.system().shock_sensor().Blending(of)](
               Slot slot) {
      return blending.batch(slot.batch)[slot.lane] >= kSharpBlending;
    };
  }

  // The `output` of the case in the checkpoint, or an empty one in a new run.
  pb::Output ResumedOutput() const {
    if (!run_.resumed.Has("case_text")) return {};
    // Simulation::Resume() has parsed this text already.
    return ParseCase(run_.resumed.Text("case_text"), kCheckpointName)
        .value()
        .spec.output();
  }

  // Whether the history has a row for this moment.
  bool IsRowDue(Moment moment) const {
    return moment != Moment::kStep || !in_time() ||
           progress().steps % output().history_every() == 0;
  }

  // Saves how far a log has got, under the name of this `component`, and brings
  // it to the disk.
  static absl::Status SaveLog(const std::string& component, const CsvLog& log,
                              int64_t last_step, SavedValues& saved) {
    saved.Set(component + "/bytes", log.bytes());
    saved.Set(component + "/last_step", last_step);
    return log.Sync();
  }
  // Reads SavedFields() from the checkpoint that the run resumes.
  absl::Status RestoreSavedFields() {
    const auto file = CheckpointFile::Open(run_.folder / kCheckpointName);
    NSFR_RETURN_IF_ERROR(space().ranks().Agree(file.status()));
    return RestoreFields(**file, space(), SavedFields());
  }

  const RunContext run_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_OBSERVER_H_
