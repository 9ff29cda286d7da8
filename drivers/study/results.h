// Builds a study's table from the outcomes of its runs.
#ifndef NSFR_DRIVERS_STUDY_RESULTS_H_
#define NSFR_DRIVERS_STUDY_RESULTS_H_

#include <vector>

#include "absl/status/status.h"
#include "drivers/study/launcher.h"
#include "drivers/study/table.h"

namespace nsfr {

// Adds a row to `table` for each run of one series. `outcomes` holds the runs
// in order, followed by the reference run if the study has one. The reference
// gets no row. `out` is the study's folder.
absl::Status AddSeries(const pb::Study& study, const Path& out,
                       const std::vector<Outcome>& outcomes, Table& table);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_RESULTS_H_
