// A column of a study's results that a formula gives.
#ifndef NSFR_DRIVERS_STUDY_DERIVED_H_
#define NSFR_DRIVERS_STUDY_DERIVED_H_

#include <map>
#include <string>

#include "absl/status/statusor.h"
#include "drivers/study/study.pb.h"
#include "drivers/text/file.h"

namespace nsfr {

// Fails if the formula cannot be read.
absl::Status CheckFormula(const pb::Derived& derived);

// The formula's value for the run in `folder`. A name that is not `known`
// stands for the last value of that column of the run's history, or else for a
// constant of its case.
absl::StatusOr<double> Derive(const pb::Derived& derived,
                              const std::map<std::string, double>& known,
                              const Path& folder);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_DERIVED_H_
