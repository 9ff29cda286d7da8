// The mean of a column of a run's history, as a study's `mean` asks for it.
#ifndef NSFR_DRIVERS_STUDY_COLUMN_MEAN_H_
#define NSFR_DRIVERS_STUDY_COLUMN_MEAN_H_

#include <string>
#include <vector>

#include "drivers/study/study.pb.h"

namespace nsfr {

struct ColumnMean {
  double value;         // NaN if the history has nothing in the window.
  std::string warning;  // Empty unless the value may mislead.
};

// The name of the mean's column in the study's results.
std::string MeanName(const pb::Mean& mean);

// Averages `values` from mean.from to mean.to: over the rows, or over time if
// mean.over_time is set. If the two ends are equal, interpolates at that time.
// `times` and `values` are two columns of the history.
ColumnMean MeanOf(const std::vector<double>& times,
                  const std::vector<double>& values, const pb::Mean& mean);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_COLUMN_MEAN_H_
