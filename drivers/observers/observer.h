// An observer is one output of a run, with its own schedule and its own state
// in the checkpoint.
#ifndef NSFR_DRIVERS_OBSERVERS_OBSERVER_H_
#define NSFR_DRIVERS_OBSERVERS_OBSERVER_H_

#include <functional>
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

// Takes a run's warnings on the first rank, in place of standard error.
using WarningSink = std::function<void(const std::string& warning)>;

// What an observer's constructor is given. All that it refers to outlives the
// observers.
struct RunContext {
  // Tells the user, and adds the warning to the summary.
  void Warn(const std::string& warning) const {
    const Communicator& ranks = simulation.problem().ranks;
    if (!sink) PrintWarning(ranks, warning);
    if (sink && ranks.is_root()) sink(warning);
    summary.add_warnings(warning);
  }

  const Simulation& simulation;
  const Path& folder;
  // The values of the checkpoint that the run resumes. Empty in a new run.
  const SavedValues& resumed;
  // The run's summary, as far as it has been filled in.
  pb::Summary& summary;
  bool show_progress;
  WarningSink sink = nullptr;
};

// The points in a run at which Observer::Observe() is called.
enum class Moment {
  kStart,  // Before step 1, so not when a run resumes from a later step.
  kStep,   // After each step.
  kEnd,  // When the run has completed or failed, but not if it is interrupted.
};

// The base of all outputs. To add one, derive from this class and list it in
// observers.cc. The calls come in this order: Check(), Attach(), Open(), then
// Observe() at each Moment and Save() at each checkpoint, and last Summarize().
//
// Every rank makes the same calls. A status need only be the rank's own: the
// run loop has the ranks agree on it.
class Observer {
 public:
  explicit Observer(const RunContext& run) : run_(run) {}
  virtual ~Observer() = default;

  // Whether the observer ever writes a file of this name. --overwrite removes
  // such files.
  static bool Writes(absl::string_view /*name*/) { return false; }

  // Refuses the case's settings for this output, if they do not suit the mesh.
  // It is called before the output folder is touched.
  static absl::Status Check(const Simulation& /*simulation*/) {
    return absl::OkStatus();
  }

  // Constructs the members that refer to the discretization. It is called
  // before Open(), and again after each rebuild of the discretization. The run
  // then restores SavedFields().
  virtual void Attach() {}
  // Opens the observer's files and, in a resumed run, restores what it has
  // saved.
  virtual absl::Status Open() { return absl::OkStatus(); }

  // Measures and writes whatever is due at this moment.
  virtual absl::Status Observe(Moment /*moment*/) { return absl::OkStatus(); }

  // Flushes the observer's files to the disk, and records what it needs in
  // order to resume.
  virtual absl::Status Save(SavedValues& /*saved*/) { return absl::OkStatus(); }

  // The arrays that the observer needs in order to resume.
  virtual std::vector<SavedField> SavedFields() { return {}; }
  // Adds any state of its own that a mesh that adapts must keep resolved.
  virtual void AddStatesToResolve(std::vector<Field>& /*states*/) {}
  // Adds the observer's entries to the summary. It is the last call, however
  // the run has ended.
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

  void Warn(const std::string& warning) const { run_.Warn(warning); }

  IsTroubled TroubledElements(const Field& of) const {
    return run_.simulation.TroubledElements(of);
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

  // Saves a log's size and last step under the name of `component`, and flushes
  // the log to the disk.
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
