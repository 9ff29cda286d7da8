// Reads back what a run of a study wrote.
#ifndef NSFR_DRIVERS_STUDY_HISTORY_H_
#define NSFR_DRIVERS_STUDY_HISTORY_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/text/file.h"

namespace nsfr {

absl::StatusOr<std::vector<double>> ReadHistoryColumn(
    const Path& folder, const std::string& column);

// The unweighted norm of the differences between two runs' final nodal values.
absl::StatusOr<double> NodalDistance(const Path& folder, const Path& other);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_HISTORY_H_
