// The command `nsfr study`.
#ifndef NSFR_DRIVERS_STUDY_RUN_STUDY_H_
#define NSFR_DRIVERS_STUDY_RUN_STUDY_H_

#include <string>

#include "absl/status/statusor.h"
#include "drivers/run_case.h"

namespace nsfr {

// Runs the study, writes study.json, results.csv and table.txt, and returns the
// table. The runs are child processes of this program, and share
// `options.threads` cores.
absl::StatusOr<std::string> RunStudy(const std::string& study_path,
                                     const RunOptions& options, bool quick);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_RUN_STUDY_H_
