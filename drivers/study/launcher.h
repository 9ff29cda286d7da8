// Runs the cases of a study, each in a process of its own, so that no crash can
// take the others with it.
#ifndef NSFR_DRIVERS_STUDY_LAUNCHER_H_
#define NSFR_DRIVERS_STUDY_LAUNCHER_H_

#include <atomic>
#include <string>

#include "absl/status/statusor.h"
#include "drivers/output/summary.pb.h"
#include "drivers/study/plan.h"

namespace nsfr {

struct Outcome {
  bool completed() const { return summary.status() == "completed"; }

  Series series;
  std::string folder;  // Within the study's.
  pb::Summary summary;
};

struct Launcher {
  // Any thread may call it. A folder is named after its whole case, so a run
  // that has ended is not repeated, one that was cut short resumes, and a
  // changed one overwrites nothing. A simulation that fails is an outcome, not
  // an error.
  absl::StatusOr<Outcome> Run(const Series& series, int threads) const;

  Path case_path;
  Path out;
  bool overwrite;
  bool show_progress;
  const std::atomic<bool>* interrupt;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_LAUNCHER_H_
