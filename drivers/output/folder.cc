#include "drivers/output/folder.h"

#include <algorithm>
#include <array>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "drivers/text/status.h"

namespace nsfr {

namespace {

namespace fs = std::filesystem;

bool IsResult(absl::string_view name) {
  constexpr std::array kNames = {
      kCaseName,       kSummaryName,      kHistoryName,          kIndexName,
      kCheckpointName, kRootFunctionName, kEarlierCheckpointName};
  absl::ConsumeSuffix(&name, kTemporarySuffix);
  int index = 0;
  return std::find(kNames.begin(), kNames.end(), name) != kNames.end() ||
         (absl::ConsumePrefix(&name, "solution_") &&
          absl::ConsumeSuffix(&name, ".vtu") && absl::SimpleAtoi(name, &index));
}

std::vector<Path> Results(const Path& folder) {
  std::vector<Path> results;
  std::error_code ignored;
  for (const fs::directory_entry& entry :
       fs::directory_iterator(folder, ignored)) {
    if (IsResult(entry.path().filename().string()))
      results.push_back(entry.path());
  }
  // By name, so that the checkpoint goes before the history that it counts on.
  std::sort(results.begin(), results.end());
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

bool HasResults(const Path& folder) { return !Results(folder).empty(); }

absl::Status RemoveResults(const Path& folder) {
  for (const Path& path : Results(folder)) {
    if (std::remove(path.c_str()) != 0) return CannotWrite(path);
  }
  return absl::OkStatus();
}

}  // namespace nsfr
