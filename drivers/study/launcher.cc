#include "drivers/study/launcher.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "absl/time/clock.h"
#include "drivers/case/case_file.h"
#include "drivers/case/mesh_source.h"
#include "drivers/checkpoint/fingerprint.h"
#include "drivers/machine/environment.h"
#include "drivers/output/folder.h"
#include "drivers/output/summary_file.h"
#include "drivers/study/history.h"

namespace nsfr {

namespace {

constexpr char kLogName[] = "log.txt";

std::string FolderName(const Series& series, pb::Case spec) {
  std::string name = absl::StrJoin(series.labels, "_").substr(0, 80);
  for (char& c : name) {
    if (!absl::ascii_isalnum(c) && c != '.' && c != '+') c = '_';
  }
  // A mesh that is made again under the same name is another case.
  for (std::string* path : MutableMeshPaths(*spec.mutable_mesh()))
    *path = TextHash(ReadFile(*path, int64_t{1} << 34).value_or(*path));
  return absl::StrCat("runs/", name.empty() ? "run" : name, "_",
                      TextHash(ToText(spec)).substr(0, 8));
}

// With a null at the end.
std::vector<char*> Pointers(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  for (size_t i = 0; i < texts.size(); ++i) pointers[i] = texts[i].data();
  return pointers;
}

// Returns the status that waitpid gives.
absl::StatusOr<int> Spawn(std::vector<std::string> words, const Path& log,
                          const std::atomic<bool>& interrupt) {
  std::vector<std::string> variables;
  for (const auto& [name, value] : ForChildProcess(ReadEnvironment()))
    variables.push_back(absl::StrCat(name, "=", value));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, log.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, 0666);
  posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  // In the archive, this process's own file is the loader.
  const char* launcher = std::getenv("NSFR_PROGRAM");
  pid_t child = 0;
  const int error = posix_spawn(
      &child, launcher != nullptr ? launcher : "/proc/self/exe", &actions,
      nullptr, Pointers(words).data(), Pointers(variables).data());
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    return absl::UnavailableError(
        absl::StrCat("cannot start a run that logs to ", log.string(), ": ",
                     std::strerror(error)));
  }
  int status = 0;
  while (waitpid(child, &status, WNOHANG) == 0) {
    if (interrupt) kill(child, SIGTERM);
    absl::SleepFor(absl::Milliseconds(5));
  }
  return status;
}

// A run whose output failed has a summary but no checkpoint of its last state.
bool ReadEnding(const Path& folder, pb::Summary& summary) {
  return ReadSummary(folder / kSummaryName, summary).ok() &&
         summary.status() != "interrupted" &&
         !IsWriteFailure(summary.message());
}

}  // namespace

absl::StatusOr<Outcome> Launcher::Run(const Series& series, int threads) const {
  const absl::Status stopped = absl::CancelledError(
      "the study was interrupted; the same command continues it");
  if (*interrupt) return stopped;
  const absl::StatusOr<CaseFile> file = ReadCase(case_path, series.overrides);
  NSFR_RETURN_IF_ERROR(file.status());
  Outcome outcome = {series, FolderName(series, file->spec), {}};
  std::error_code ignored;
  for (const pb::Case& earlier : WithEarlierDefaults(*file)) {
    if (overwrite || std::filesystem::exists(out / outcome.folder, ignored))
      break;
    const std::string older = FolderName(series, earlier);
    if (std::filesystem::exists(out / older, ignored)) outcome.folder = older;
  }
  const Path folder = out / outcome.folder;
  if (!overwrite && ReadEnding(folder, outcome.summary)) return outcome;

  NSFR_RETURN_IF_ERROR(LockFolder(folder).status());
  const bool resume =
      !overwrite && std::filesystem::exists(folder / kCheckpointName, ignored);
  std::vector<std::string> words = {
      "nsfr",
      "run",
      std::filesystem::absolute(case_path, ignored),
      "--out=" + folder.string(),
      "--quiet",
      absl::StrCat("--threads=", threads),
      resume ? "--resume" : "--overwrite"};
  words.insert(words.end(), series.overrides.begin(), series.overrides.end());
  const absl::StatusOr<int> status =
      Spawn(words, folder / kLogName, *interrupt);
  NSFR_RETURN_IF_ERROR(status.status());
  outcome.summary.Clear();
  if (!ReadEnding(folder, outcome.summary)) {
    if (*interrupt || outcome.summary.status() == "interrupted") return stopped;
    if (WIFEXITED(*status)) {
      const std::string log =
          ReadFile(folder / kLogName, kMaxMessageBytes).value_or("");
      return absl::Status(
          WEXITSTATUS(*status) == 2 ? absl::StatusCode::kInvalidArgument
                                    : absl::StatusCode::kUnavailable,
          absl::StripPrefix(absl::StripAsciiWhitespace(log), "nsfr: "));
    }
    outcome.summary.set_status("failed");
    outcome.summary.set_message(
        absl::StrCat("killed by signal ", WTERMSIG(*status)));
    const std::vector<double> times =
        ReadHistoryColumn(folder, "time").value_or(std::vector<double>());
    outcome.summary.set_time(times.empty() ? 0 : times.back());
  }
  if (show_progress) {
    const pb::Summary& summary = outcome.summary;
    absl::FPrintF(
        stderr, "%s: %s %s%s%s\n", outcome.folder, summary.status(),
        summary.has_iterations()
            ? absl::StrFormat("after %d iterations", summary.iterations())
            : absl::StrFormat("at t = %g", summary.time()),
        summary.warnings().empty() ? "" : ", with warnings",
        summary.status() == "failed" ? ": " + summary.message() : "");
  }
  return outcome;
}

}  // namespace nsfr
