#include "drivers/output/folder.h"

#include <algorithm>
#include <fstream>
#include <vector>

#include "absl/strings/strip.h"
#include "drivers/text/csv.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

namespace fs = std::filesystem;

bool IsResult(absl::string_view name, IsOutput is_output) {
  absl::ConsumeSuffix(&name, kTemporarySuffix);
  return name == kCaseName || name == kSummaryName || name == kCheckpointName ||
         name == kEarlierCheckpointName || is_output(name);
}

std::vector<Path> Results(const Path& folder, IsOutput is_output) {
  std::vector<Path> results;
  std::error_code ignored;
  for (const fs::directory_entry& entry :
       fs::directory_iterator(folder, ignored)) {
    if (IsResult(entry.path().filename().string(), is_output))
      results.push_back(entry.path());
  }
  // The checkpoint goes before the files that it counts on. The case goes last,
  // since a job script takes it for the sign of a run to resume.
  std::sort(results.begin(), results.end());
  std::stable_partition(results.begin(), results.end(), [](const Path& path) {
    return path.filename() == kCheckpointName;
  });
  std::stable_partition(results.begin(), results.end(), [](const Path& path) {
    return path.filename() != kCaseName;
  });
  return results;
}

}  // namespace

absl::StatusOr<File> LockFolder(const Path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    return absl::UnavailableError(absl::StrCat(
        "cannot make the folder ", folder.string(), ": ", error.message()));
  }
  absl::StatusOr<File> lock = File::Open(folder / ".lock");
  if (lock.ok() && !lock->TryLock()) {
    return BadInput("another run is writing to ", folder.string(),
                    ". Wait for it, or choose another folder with --out");
  }
  return lock;
}

bool HasResults(const Path& folder, IsOutput is_output) {
  return !Results(folder, is_output).empty();
}

bool HasNothingToLose(const Path& folder, IsOutput is_output) {
  return std::ranges::all_of(Results(folder, is_output), [](const Path& path) {
    if (path.extension() == kTemporarySuffix) return path.stem() == kCaseName;
    if (path.extension() != ".csv") return false;
    std::ifstream log(path);
    ReadCsvHeader(log);
    return log.is_open() && log.peek() == EOF;
  });
}

absl::Status RemoveResults(const Path& folder, IsOutput is_output) {
  for (const Path& path : Results(folder, is_output)) {
    if (std::remove(path.c_str()) != 0) return CannotWrite(path);
  }
  return absl::OkStatus();
}

}  // namespace nsfr
