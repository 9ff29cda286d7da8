// Runs the cases of a study, each in its own process, so that one crash does
// not end the others.
#ifndef NSFR_DRIVERS_STUDY_LAUNCHER_H_
#define NSFR_DRIVERS_STUDY_LAUNCHER_H_

#include <atomic>
#include <string>

#include "absl/status/statusor.h"
#include "drivers/output/summary.pb.h"
#include "drivers/study/plan.h"

namespace nsfr {

// The result of one run of a study.
struct Outcome {
  bool completed() const { return summary.status() == "completed"; }

  Series series;
  std::string folder;  // Relative to the study's folder.
  pb::Summary summary;
};

// Starts `nsfr run` on variants of one case. Set every field, then call Run().
struct Launcher {
  // Runs the case with the overrides of `series`, and waits for it to end.
  // Thread-safe. The run's folder is named with a hash of its whole case, so a
  // changed case overwrites nothing. Unless `overwrite` is set, a finished run
  // is not repeated and an interrupted one resumes. A simulation that fails is
  // an Outcome, not an error.
  absl::StatusOr<Outcome> Run(const Series& series, int threads) const;

  Path case_path;
  Path out;  // The study's folder.
  bool overwrite;
  bool show_progress;
  // Setting this flag stops the runs. Must not be null.
  const std::atomic<bool>* interrupt;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_LAUNCHER_H_
