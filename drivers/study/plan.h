// The runs that a study asks for.
#ifndef NSFR_DRIVERS_STUDY_PLAN_H_
#define NSFR_DRIVERS_STUDY_PLAN_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/study/study.pb.h"
#include "drivers/text/file.h"

namespace nsfr {

// One combination of the choices of a study's sweeps, as overrides of the case.
// A refinement or a CFL search makes several runs of one series.
struct Series {
  std::vector<std::string> labels;  // One for each sweep, then any from With().
  std::vector<std::string> overrides;
};

struct Plan {
  // A copy of `series` with the override "field=value" and its label appended.
  static Series With(Series series, const std::string& field, double value);

  pb::Study study;  // With its quick values, if those were asked for.
  Path case_path;
  std::vector<Series> series;
};

inline constexpr int kMaxStudyRuns = 10000;

// Reads a study and expands its sweeps into series. Checks the study, and the
// case of every run, before anything is run. `overrides` apply to every case,
// and `quick` selects the study's quick size.
absl::StatusOr<Plan> ReadPlan(const Path& path,
                              const std::vector<std::string>& overrides,
                              bool quick);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_PLAN_H_
