// From the outcomes of a study's runs to its table.
#ifndef NSFR_DRIVERS_STUDY_RESULTS_H_
#define NSFR_DRIVERS_STUDY_RESULTS_H_

#include <vector>

#include "absl/status/status.h"
#include "drivers/study/launcher.h"
#include "drivers/study/table.h"

namespace nsfr {

// Adds one series: its runs in order, and last its reference if it has one.
absl::Status AddSeries(const pb::Study& study, const Path& out,
                       const std::vector<Outcome>& outcomes, Table& table);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_RESULTS_H_
