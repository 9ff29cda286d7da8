#include "drivers/run/run.h"

#include <algorithm>
#include <array>
#include <filesystem>

#include "absl/time/clock.h"
#include "drivers/output/folder.h"
#include "drivers/output/summary_file.h"
#include "drivers/run/crowding.h"
#include "drivers/run/failure.h"
#include "drivers/text/encoding.h"
#include "operators/space/field_archive.h"

namespace nsfr {

Run::Run(Simulation& simulation, Path folder, SavedValues resumed,
         const LoopOptions& options)
    : simulation_(simulation),
      folder_(std::move(folder)),
      resumed_(std::move(resumed)),
      options_(options) {}

absl::Status Run::Open() {
  // A new run writes its case first, so that results never stand without it.
  // A resumed one keeps the earlier case until the outputs accept its own.
  const bool resumed = resumed_.Has("case_text");
  if (resumed) NSFR_RETURN_IF_ERROR(observers_.Open());
  NSFR_RETURN_IF_ERROR(
      ReplaceFile(ranks_, folder_ / kCaseName, checkpoints_.case_text()));
  if (!resumed) NSFR_RETURN_IF_ERROR(observers_.Open());
  // A summary says that the run has ended, so an older one must go.
  std::error_code ignored;
  if (ranks_.is_root())
    std::filesystem::remove(folder_ / kSummaryName, ignored);
  return absl::OkStatus();
}

absl::Status Run::Step() {
  if (simulation_.progress().steps == 0)
    NSFR_RETURN_IF_ERROR(Observe(Moment::kStart));
  const Attachments attachments = {
      [&] { return observers_.SavedFields(); }, [&] { Attach(); },
      [&] { return observers_.StatesToResolve(); }};
  const absl::Status adapted = simulation_.Adapt(attachments);
  if (!adapted.ok()) return Fail(adapted);
  if (simulation_.Finished()) return Complete();
  const absl::Status step = costs_.TimedStep(
      std::min(simulation_.NextOutputTime(), simulation_.spec().time().end()),
      attachments);
  if (!step.ok()) return Fail(step);
  const Events events = ShareEvents(observers_.Observe(Moment::kStep));
  NSFR_RETURN_IF_ERROR(events.output);
  if (simulation_.Finished()) return Complete();
  if (events.interruption != nullptr) return Interrupt(events.interruption);
  return events.checkpoint_overdue || checkpoints_.IsDue()
             ? checkpoints_.Write()
             : absl::OkStatus();
}

void Run::Attach() {
  observers_.Attach();
  checkpoints_.Attach();
}

absl::Status Run::Rebuild(DiscretizationOptions options) {
  const FieldArchive archive(simulation_.space(), observers_.SavedFields());
  NSFR_RETURN_IF_ERROR(simulation_.Rebuild(std::move(options)));
  Attach();
  for (const SavedField& field : observers_.SavedFields())
    archive.Restore(simulation_.space(), field);
  return absl::OkStatus();
}

absl::StatusOr<pb::Summary> Run::Finish() {
  absl::Status output;
  while (output.ok() && !ended()) output = Step();
  if (!output.ok()) End("failed", output.message());
  const absl::Status written = WriteSummary();
  NSFR_RETURN_IF_ERROR(output);
  NSFR_RETURN_IF_ERROR(written);
  return summary_;
}

// Clocks, signals and files differ between ranks, so any one decides for all.
// It takes one reduction.
Run::Events Run::ShareEvents(const absl::Status& output) {
  const absl::Time now = absl::Now();
  std::array<double, 4> flags = {
      output.ok() ? 0.0 : 1.0, now >= options_.deadline ? 1.0 : 0.0,
      options_.is_interrupted && options_.is_interrupted() ? 1.0 : 0.0,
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

absl::Status Run::Complete() {
  End("completed", simulation_.marching().Conclusion());
  NSFR_RETURN_IF_ERROR(Observe(Moment::kEnd));
  return checkpoints_.Write();
}

absl::Status Run::Interrupt(const char* cause) {
  End("interrupted",
      absl::StrCat("stopped by ", cause, "; continue with --resume"));
  return checkpoints_.Write();
}

absl::Status Run::Fail(const absl::Status& failure) {
  End("failed", ExplainFailure(simulation_, failure));
  if (costs_.steps() > 1) checkpoints_.KeepEarlier();
  NSFR_RETURN_IF_ERROR(Observe(Moment::kEnd));
  return checkpoints_.Write();
}

void Run::End(const char* status, absl::string_view message) {
  summary_.set_status(status);
  summary_.set_message(ToUtf8(std::string(message)));
}

absl::Status Run::WriteSummary() {
  observers_.Summarize();
  costs_.Summarize(summary_);
  if (const auto warning = OversubscriptionWarning(MaxRanksPerCore(ranks_),
                                                   summary_.wall_seconds())) {
    context_.Warn(*warning);
  }
  return ReplaceFile(ranks_, folder_ / kSummaryName, SummaryJson(summary_));
}

}  // namespace nsfr
