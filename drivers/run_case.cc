#include "drivers/run_case.h"

#include <optional>

#include "absl/time/clock.h"
#include "drivers/observers/observers.h"
#include "drivers/output/folder.h"
#include "drivers/output/summary_file.h"
#include "drivers/run/run.h"
#include "drivers/simulation/simulation.h"

namespace nsfr {

namespace {

namespace fs = std::filesystem;

// Takes the folder, if this run may write there.
absl::StatusOr<File> Claim(const Path& folder, const RunOptions& options) {
  if (options.resume && !HasResults(folder, Observers::Writes)) {
    return BadInput(folder.string(), " has no run and no checkpoint to resume");
  }
  absl::StatusOr<File> lock = LockFolder(folder);
  if (lock.ok() && !options.resume && !options.overwrite &&
      !HasNothingToLose(folder, Observers::Writes)) {
    return BadInput(
        folder.string(),
        " already holds results. Choose another folder with "
        "--out, continue them with --resume, or replace them with --overwrite");
  }
  return lock;
}

// A run that died before its first checkpoint starts again, but another case's
// results, or ones whose checkpoint was taken away, are not to be lost.
absl::Status CheckRestartable(const Path& folder, const pb::Case& spec) {
  std::error_code ignored;
  const absl::StatusOr<CaseFile> earlier = ReadCase(folder / kCaseName, {});
  pb::Summary summary;
  const bool died = !fs::exists(folder / kSummaryName, ignored) ||
                    (ReadSummary(folder / kSummaryName, summary).ok() &&
                     IsWriteFailure(summary.message()));
  if (died && (!fs::exists(folder / kCaseName, ignored) ||
               (earlier.ok() && ToText(earlier->spec) == ToText(spec)))) {
    return absl::OkStatus();
  }
  return BadInput(folder.string(),
                  " has no checkpoint to resume from. Start again with "
                  "--overwrite");
}

// The text of the case that the run in the folder has, or nothing. Any fault in
// its files is reported later.
std::string SavedCaseText(const Path& folder) {
  const auto checkpoint = CheckpointFile::Open(folder / kCheckpointName);
  if (checkpoint.ok()) return (*checkpoint)->values().Text("case_text");
  const absl::StatusOr<CaseFile> saved = ReadCase(folder / kCaseName, {});
  return saved.ok() ? ToText(saved->spec) : "";
}

// Gives the case the defaults of an earlier release, if that saved the run.
void KeepSavedDefaults(const Path& folder, const Communicator& ranks,
                       CaseFile& file) {
  std::string text = ranks.is_root() ? SavedCaseText(folder) : "";
  ranks.Broadcast(text);
  const absl::StatusOr<CaseFile> saved = ParseCase(text, folder / kCaseName);
  if (!saved.ok()) return;
  const auto settings = [](const pb::Case& spec) {
    return std::tuple(spec.scheme().dissipation(), spec.time().tolerance(),
                      spec.time().method());
  };
  for (const pb::Case& earlier : WithEarlierDefaults(file)) {
    if (settings(earlier) == settings(saved->spec)) file.spec = earlier;
  }
}

}  // namespace

absl::Status StatusOfEnding(const pb::Summary& summary,
                            const std::string& folder) {
  if (summary.status() == "failed") {
    return absl::AbortedError(absl::StrCat(
        summary.message(), ". The last good state is in ", folder));
  }
  if (summary.status() == "interrupted") {
    return absl::CancelledError(absl::StrCat(
        summary.has_iterations()
            ? absl::StrCat("saved iteration ", summary.iterations())
            : absl::StrCat("saved t = ", summary.time()),
        " in ", folder, ": ", summary.message()));
  }
  return absl::OkStatus();
}

std::string DefaultOutput(const std::string& input_path) {
  return "out" / Path(input_path).stem();
}

absl::StatusOr<pb::Summary> RunCase(const std::string& case_path,
                                    const RunOptions& options) {
  const absl::Time started = absl::Now();
  const absl::Time deadline = started + absl::Seconds(options.wall_seconds);
  const Communicator ranks =
      options.alone ? Communicator() : Communicator::World();
  const auto on_root = [&](auto work) {
    return ranks.Agree(ranks.is_root() ? work() : absl::OkStatus());
  };
  if (options.resume && options.overwrite) {
    return BadInput("--resume and --overwrite cannot be used together");
  }
  absl::StatusOr<CaseFile> file =
      options.text ? ParseCase(*options.text, case_path, options.overrides)
                   : ReadCase(case_path, options.overrides);
  NSFR_RETURN_IF_ERROR(ranks.Agree(file.status()));
  const Path folder =
      options.out.empty() ? DefaultOutput(case_path) : options.out;
  if (!ranks.AllHave(folder.native()))
    return BadInput(
        "the ranks share one run, but were given different folders. "
        "For a case on each rank in Python, pass alone=True");
  if (options.resume) KeepSavedDefaults(folder, ranks, *file);
  const auto created =
      Simulation::Create(*std::move(file), ranks, options.threads);
  NSFR_RETURN_IF_ERROR(created.status());
  Simulation& simulation = **created;
  // Bad input must show before the folder is touched.
  NSFR_RETURN_IF_ERROR(Observers::Check(simulation));
  if (!options.resume) NSFR_RETURN_IF_ERROR(simulation.Start());

  absl::StatusOr<File> lock;
  NSFR_RETURN_IF_ERROR(
      on_root([&] { return (lock = Claim(folder, options)).status(); }));

  std::error_code ignored;
  SavedValues resumed;
  if (options.resume &&
      ranks.Max(fs::exists(folder / kCheckpointName, ignored)) > 0) {
    const auto checkpoint = CheckpointFile::Open(folder / kCheckpointName);
    NSFR_RETURN_IF_ERROR(ranks.Agree(checkpoint.status()));
    NSFR_RETURN_IF_ERROR(simulation.Resume(**checkpoint));
    resumed = (*checkpoint)->values();
  } else {
    if (options.resume) {
      NSFR_RETURN_IF_ERROR(
          on_root([&] { return CheckRestartable(folder, simulation.spec()); }));
      NSFR_RETURN_IF_ERROR(simulation.Start());
    }
    NSFR_RETURN_IF_ERROR(
        on_root([&] { return RemoveResults(folder, Observers::Writes); }));
  }
  const auto is_interrupted = [&] {
    return (options.interrupt != nullptr && *options.interrupt) ||
           (options.should_stop && options.should_stop());
  };
  Run run(
      simulation, folder, std::move(resumed),
      {started, deadline, is_interrupted, options.show_progress, options.warn});
  NSFR_RETURN_IF_ERROR(run.Open());
  return run.Finish();
}

}  // namespace nsfr
