// The folder of a run or a study, which one process at a time may write to.
#ifndef NSFR_DRIVERS_OUTPUT_FOLDER_H_
#define NSFR_DRIVERS_OUTPUT_FOLDER_H_

#include "absl/status/statusor.h"
#include "drivers/text/file.h"

namespace nsfr {

inline constexpr char kCaseName[] = "case.textproto";
inline constexpr char kSummaryName[] = "summary.json";
inline constexpr char kHistoryName[] = "history.csv";

inline constexpr char kCheckpointName[] = "checkpoint.h5";
inline constexpr char kEarlierCheckpointName[] = "checkpoint_before_failure.h5";

// Creates the folder if need be and locks it, or fails if another run holds the
// lock. The lock lasts as long as the returned file.
absl::StatusOr<File> LockFolder(const Path& folder);

// Says whether a file's name is that of one of a run's outputs.
using IsOutput = bool (*)(absl::string_view name);

bool HasResults(const Path& folder, IsOutput is_output);

// Whether the folder's only results are logs with no rows and a partly written
// case. A run that is killed as it starts may leave these.
bool HasNothingToLose(const Path& folder, IsOutput is_output);

// Removes what a run writes, and nothing else.
absl::Status RemoveResults(const Path& folder, IsOutput is_output);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_FOLDER_H_
