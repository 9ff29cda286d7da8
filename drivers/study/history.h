// Reads back what a run of a study wrote.
#ifndef NSFR_DRIVERS_STUDY_HISTORY_H_
#define NSFR_DRIVERS_STUDY_HISTORY_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/text/file.h"

namespace nsfr {

// Reads one column of the history file in a run's folder. Skips incomplete
// rows, and those that have no number in the column.
absl::StatusOr<std::vector<double>> ReadHistoryColumn(
    const Path& folder, const std::string& column);

// The unweighted Euclidean norm of the difference between the nodal values in
// the checkpoints of two runs. Refuses runs whose nodes differ.
absl::StatusOr<double> NodalDistance(const Path& folder, const Path& other);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_HISTORY_H_
