#include "drivers/run/run_loop.h"

#include <array>
#include <cmath>
#include <limits>

#include "absl/time/clock.h"
#include "drivers/output/folder.h"
#include "drivers/output/progress.h"
#include "drivers/run/recorder.h"
#include "drivers/run/remedies.h"
#include "drivers/simulation/machine.h"
#include "drivers/simulation/state_ranges.h"
#include "drivers/text/encoding.h"
#include "operators/simd/simd.h"

namespace nsfr {

namespace {

class Loop {
 public:
  Loop(Simulation& simulation, const Path& folder,
       pb::CheckpointHeader progress, const LoopOptions& options)
      : simulation_(simulation),
        spec_(simulation.spec()),
        ranks_(simulation.space().ranks()),
        stepper_(simulation.stepper()),
        folder_(folder),
        options_(options),
        recorder_(simulation, folder, std::move(progress)) {}

  absl::StatusOr<pb::Summary> Run() {
    NSFR_RETURN_IF_ERROR(recorder_.Open());
    // A summary says that the run has ended, so an older one must go.
    std::error_code ignored;
    if (ranks_.is_root())
      std::filesystem::remove(folder_ / kSummaryName, ignored);
    WarnOfDoubts();
    const absl::Status output = StepAndSave();
    // A wall or an inflow may have changed the temperature since the start.
    if (summary_.status() != "failed") WarnOfDoubts();
    if (!output.ok()) End("failed", output.message());
    recorder_.Summarize(summary_);
    AddCosts();
    const absl::Status written =
        ReplaceFile(ranks_, folder_ / kSummaryName, ToJson(summary_));
    NSFR_RETURN_IF_ERROR(output);
    NSFR_RETURN_IF_ERROR(written);
    return summary_;
  }

 private:
  void End(const char* status, absl::string_view message) {
    summary_.set_status(status);
    summary_.set_message(ToUtf8(std::string(message)));
  }

  void WarnOfDoubts() {
    if (!summary_.warnings().empty()) return;
    if (const std::optional<std::string> doubt =
            simulation_.space().scheme().model().Doubt(MeasureRanges(
                simulation_.space(), simulation_.system().state()))) {
      PrintWarning(ranks_, *doubt);
      summary_.add_warnings(*doubt);
    }
  }

  bool Finished() const {
    return stepper_.Reached(spec_.time().end()) ||
           (spec_.time().has_max_steps() &&
            stepper_.state().steps >= spec_.time().max_steps());
  }

  // The next multiple of `interval`, or never if that is 0. It depends on the
  // time alone, so a resumed run finds the same one.
  double NextMultiple(double interval) const {
    if (interval == 0) return std::numeric_limits<double>::infinity();
    double count = std::floor(stepper_.state().time / interval);
    while (stepper_.Reached((count - 1e-9) * interval)) ++count;
    const double end = spec_.time().end();
    return std::abs(count * interval - end) < 1e-9 * interval
               ? end
               : count * interval;
  }

  // Returns an error only if the output fails.
  absl::Status StepAndSave() {
    const pb::Output& output = spec_.output();
    if (stepper_.state().steps == 0) {
      recorder_.WriteRow();
      if (output.has_snapshot_interval())
        NSFR_RETURN_IF_ERROR(recorder_.WriteSnapshot());
    }
    Progress progress(options_.show_progress && ranks_.is_root(),
                      stepper_.state().time, spec_.time().end());
    absl::Time saved = absl::Now();
    while (!Finished()) {
      const double snapshot_time = NextMultiple(output.snapshot_interval());
      const double checkpoint_time = NextMultiple(output.checkpoint_interval());
      const int64_t reductions = Communicator::reductions();
      if (const absl::Status step =
              TimedStep(std::min(snapshot_time, spec_.time().end()));
          !step.ok()) {
        return SaveFailure(step);
      }
      if (stepper_.state().steps % output.history_every() == 0)
        recorder_.WriteRow();
      progress.Show(stepper_.state(), recorder_.entropy_change());

      // Clocks and signals differ between ranks, so any one decides for all.
      const absl::Time now = absl::Now();
      std::array<double, 4> events = {
          options_.interrupt != nullptr && *options_.interrupt ? 1.0 : 0.0,
          now >= options_.deadline ? 1.0 : 0.0,
          absl::ToDoubleSeconds(now - saved) >=
                  output.checkpoint_wall_interval()
              ? 1.0
              : 0.0,
          recorder_.row_status().ok() ? 0.0 : 1.0};
      ranks_.Max(absl::MakeSpan(events));
      const auto [signalled, late, overdue, unwritten] = events;
      reductions_ += Communicator::reductions() - reductions;
      if (unwritten > 0) return ranks_.Agree(recorder_.row_status());
      if (Finished()) break;
      if (stepper_.Reached(snapshot_time))
        NSFR_RETURN_IF_ERROR(recorder_.WriteSnapshot());
      if (signalled + late > 0) {
        End("interrupted",
            absl::StrCat("stopped by ",
                         late > 0 ? "the wall-time limit" : "a signal",
                         "; continue with --resume"));
        return recorder_.WriteCheckpoint();
      }
      if (overdue > 0 || stepper_.Reached(checkpoint_time)) {
        NSFR_RETURN_IF_ERROR(recorder_.WriteCheckpoint());
        saved = absl::Now();
      }
    }
    End("completed", stepper_.Reached(spec_.time().end())
                         ? "reached the end time"
                         : "took time.max_steps steps");
    recorder_.WriteRow();
    NSFR_RETURN_IF_ERROR(recorder_.WriteSnapshot());
    return recorder_.WriteCheckpoint();
  }

  absl::Status TimedStep(double stop) {
    const absl::Time start = absl::Now();
    absl::Status status = simulation_.Step(stop);
    stepping_time_ += absl::Now() - start;
    ++steps_;
    return status;
  }

  std::string Explain(const absl::Status& failure) {
    if (absl::IsInvalidArgument(failure)) return std::string(failure.message());
    if (const absl::Status formula = simulation_.FormulaComplaint();
        !formula.ok())
      return absl::StrCat(failure.message(), ". ", formula.message());
    const double step = stepper_.ProposedStep();
    return absl::StrCat(failure.message(), ". ",
                        Remedies(spec_, {failure.message(), step,
                                         simulation_.StabilityLimit()}));
  }

  absl::Status SaveFailure(const absl::Status& failure) {
    End("failed", Explain(failure));
    // The last good state may be past saving, so the checkpoint before it
    // stays.
    if (std::error_code ignored; ranks_.is_root() && steps_ > 1) {
      std::filesystem::remove(folder_ / kEarlierCheckpointName, ignored);
      std::filesystem::create_hard_link(
          folder_ / kCheckpointName, folder_ / kEarlierCheckpointName, ignored);
    }
    recorder_.WriteRow();
    NSFR_RETURN_IF_ERROR(recorder_.WriteSnapshot());
    return recorder_.WriteCheckpoint();
  }

  void AddCosts() {
    const Space& space = simulation_.space();
    const auto evaluations = static_cast<double>(
        stepper_.evaluations() + simulation_.system().extra_evaluations());
    const double work = static_cast<double>(space.mesh().size()) *
                        space.element().nodes * evaluations;
    summary_.set_ns_per_node_stage(
        work > 0 ? ranks_.Max(absl::ToDoubleNanoseconds(stepping_time_)) / work
                 : 0);
    summary_.set_evaluations(evaluations);
    summary_.set_wall_seconds(
        ranks_.Max(absl::ToDoubleSeconds(absl::Now() - options_.started)));
    summary_.set_simd_target(SimdTarget());
    summary_.set_threads(space.threads());
    summary_.set_ranks(ranks_.size());
    summary_.set_peak_memory_bytes(ranks_.Max(PeakResidentBytes()));
    if (ranks_.size() == 1 || steps_ == 0) return;
    summary_.set_halo_bytes_per_stage(
        ranks_.Max(static_cast<double>(simulation_.system()
                                           .discretization()
                                           .schedule()
                                           .workspace()
                                           .fields.HaloBytes())));
    summary_.set_reductions_per_step(static_cast<double>(reductions_) /
                                     static_cast<double>(steps_));
  }

  Simulation& simulation_;
  const pb::Case& spec_;
  const Communicator& ranks_;
  Stepper& stepper_;
  const Path& folder_;
  const LoopOptions& options_;
  Recorder recorder_;
  pb::Summary summary_;
  // Of this process, not of the run that it may have resumed.
  absl::Duration stepping_time_;
  int64_t steps_ = 0;
  int64_t reductions_ = 0;
};

}  // namespace

absl::StatusOr<pb::Summary> RunLoop(Simulation& simulation, const Path& folder,
                                    pb::CheckpointHeader progress,
                                    const LoopOptions& options) {
  return Loop(simulation, folder, std::move(progress), options).Run();
}

}  // namespace nsfr
