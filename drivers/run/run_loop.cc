#include "drivers/run/run_loop.h"

#include <algorithm>
#include <array>
#include <string>

#include "absl/time/clock.h"
#include "drivers/observers/observers.h"
#include "drivers/output/folder.h"
#include "drivers/output/summary_file.h"
#include "drivers/run/checkpoints.h"
#include "drivers/run/costs.h"
#include "drivers/run/crowding.h"
#include "drivers/run/remedies.h"
#include "drivers/text/encoding.h"

namespace nsfr {

namespace {

// What has happened on any rank, as every rank hears it after a step.
struct Events {
  absl::Status output;
  const char* interruption;  // Its cause, or null.
  bool checkpoint_overdue;
};

class Loop {
 public:
  Loop(Simulation& simulation, const Path& folder,
       const pb::CheckpointHeader& resumed, const LoopOptions& options)
      : simulation_(simulation),
        ranks_(simulation.space().ranks()),
        options_(options),
        run_{simulation, folder, resumed, summary_, options.show_progress} {}

  absl::StatusOr<pb::Summary> Run() {
    NSFR_RETURN_IF_ERROR(Open());
    const absl::Status output = March();
    if (!output.ok()) End("failed", output.message());
    const absl::Status written = WriteSummary();
    NSFR_RETURN_IF_ERROR(output);
    NSFR_RETURN_IF_ERROR(written);
    return summary_;
  }

 private:
  // Returns an error only if the output fails.
  absl::Status March() {
    if (simulation_.progress().steps == 0)
      NSFR_RETURN_IF_ERROR(Observe(Moment::kStart));
    while (!simulation_.Finished()) {
      const absl::Status step = costs_.TimedStep(NextStop());
      if (!step.ok()) return Fail(step);
      const Events events = ShareEvents(observers_.Observe(Moment::kStep));
      NSFR_RETURN_IF_ERROR(events.output);
      if (simulation_.Finished()) break;
      if (events.interruption != nullptr) return Interrupt(events.interruption);
      if (events.checkpoint_overdue || checkpoints_.IsDue())
        NSFR_RETURN_IF_ERROR(checkpoints_.Write());
    }
    return Complete();
  }

  absl::Status Open() {
    // A new run writes its case first, so that results never stand without it.
    // A resumed one keeps the earlier case until the outputs accept its own.
    const bool resumed = run_.resumed.has_case_text();
    if (resumed) NSFR_RETURN_IF_ERROR(observers_.Open());
    NSFR_RETURN_IF_ERROR(
        ReplaceFile(ranks_, run_.folder / kCaseName, checkpoints_.case_text()));
    if (!resumed) NSFR_RETURN_IF_ERROR(observers_.Open());
    // A summary says that the run has ended, so an older one must go.
    std::error_code ignored;
    if (ranks_.is_root())
      std::filesystem::remove(run_.folder / kSummaryName, ignored);
    return absl::OkStatus();
  }

  double NextStop() const {
    return std::min(observers_.NextStop(), simulation_.spec().time().end());
  }

  absl::Status Observe(Moment moment) {
    return ranks_.Agree(observers_.Observe(moment));
  }

  // Clocks, signals and files differ between ranks, so any one decides for all.
  // It takes one reduction.
  Events ShareEvents(const absl::Status& output) {
    const absl::Time now = absl::Now();
    std::array<double, 4> flags = {
        output.ok() ? 0.0 : 1.0, now >= options_.deadline ? 1.0 : 0.0,
        options_.interrupt != nullptr && *options_.interrupt ? 1.0 : 0.0,
        checkpoints_.IsOverdue(now) ? 1.0 : 0.0};
    ranks_.Max(absl::MakeSpan(flags));
    costs_.CountReductions();
    const auto [unwritten, late, signalled, overdue] = flags;
    return {unwritten > 0 ? ranks_.Agree(output) : absl::OkStatus(),
            late > 0        ? "the wall-time limit"
            : signalled > 0 ? "a signal"
                            : nullptr,
            overdue > 0};
  }

  absl::Status Complete() {
    if (const SteadySolve* steady = simulation_.steady()) {
      End("completed", steady->Conclusion());
    } else {
      End("completed", simulation_.Reached(simulation_.spec().time().end())
                           ? "reached the end time"
                           : "took time.max_steps steps");
    }
    NSFR_RETURN_IF_ERROR(Observe(Moment::kEnd));
    return checkpoints_.Write();
  }

  absl::Status Interrupt(const char* cause) {
    End("interrupted",
        absl::StrCat("stopped by ", cause, "; continue with --resume"));
    return checkpoints_.Write();
  }

  absl::Status Fail(const absl::Status& failure) {
    End("failed", Explain(failure));
    if (costs_.steps() > 1) checkpoints_.KeepEarlier();
    NSFR_RETURN_IF_ERROR(Observe(Moment::kEnd));
    return checkpoints_.Write();
  }

  std::string Explain(const absl::Status& failure) {
    if (absl::IsInvalidArgument(failure)) return std::string(failure.message());
    if (const absl::Status formula = simulation_.FormulaError(); !formula.ok())
      return absl::StrCat(failure.message(), ". ", formula.message());
    FlowSystem& system = simulation_.system();
    Failure facts = {failure.message(), 0, 0,
                     system.shock_sensor().Fraction(system.state()) > 0};
    facts.source_uses_state =
        simulation_.unchecked().forcing.state_source.evaluate != nullptr;
    if (simulation_.steady() == nullptr) {
      facts.step = simulation_.stepper().ProposedStep();
      facts.stability_limit = simulation_.StabilityLimit();
    }
    return absl::StrCat(failure.message(), ". ",
                        Remedies(simulation_.spec(), facts));
  }

  void End(const char* status, absl::string_view message) {
    summary_.set_status(status);
    summary_.set_message(ToUtf8(std::string(message)));
  }

  absl::Status WriteSummary() {
    observers_.Summarize();
    costs_.Summarize(summary_);
    if (const auto warning =
            CrowdingWarning(MostCrowded(ranks_), summary_.wall_seconds())) {
      PrintWarning(ranks_, *warning);
      summary_.add_warnings(*warning);
    }
    return ReplaceFile(ranks_, run_.folder / kSummaryName,
                       SummaryJson(summary_));
  }

  Simulation& simulation_;
  const Communicator& ranks_;
  const LoopOptions& options_;
  pb::Summary summary_;
  const RunContext run_;
  Observers observers_{run_};
  Checkpoints checkpoints_{run_, observers_};
  Costs costs_{simulation_, options_.started};
};

}  // namespace

absl::StatusOr<pb::Summary> RunLoop(Simulation& simulation, const Path& folder,
                                    const pb::CheckpointHeader& resumed,
                                    const LoopOptions& options) {
  return Loop(simulation, folder, resumed, options).Run();
}

}  // namespace nsfr
