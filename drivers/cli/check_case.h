// `nsfr check`: everything that a run does before its first step.
#ifndef NSFR_DRIVERS_CLI_CHECK_CASE_H_
#define NSFR_DRIVERS_CLI_CHECK_CASE_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"

namespace nsfr {

// Returns a report of the case's size, boundaries, mesh quality, step and
// memory.
absl::StatusOr<std::string> CheckCase(const std::string& case_path,
                                      absl::Span<const std::string> overrides);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CLI_CHECK_CASE_H_
