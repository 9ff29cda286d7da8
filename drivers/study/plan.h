// The runs that a study asks for.
#ifndef NSFR_DRIVERS_STUDY_PLAN_H_
#define NSFR_DRIVERS_STUDY_PLAN_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/study/study.pb.h"
#include "drivers/text/file.h"

namespace nsfr {

struct Series {
  std::vector<std::string> labels;  // One for each sweep.
  std::vector<std::string> overrides;
};

struct Plan {
  // The series, with one more field set.
  static Series With(Series series, const std::string& field, double value);

  pb::Study study;  // At the size asked for.
  Path case_path;
  std::vector<Series> series;
};

inline constexpr int kMaxStudyRuns = 10000;

// Checks the study, and the case of every run, before anything is run.
absl::StatusOr<Plan> ReadPlan(const Path& path,
                              const std::vector<std::string>& overrides,
                              bool quick);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_PLAN_H_
