// `nsfr check`: everything that a run does before its first step.
#ifndef NSFR_DRIVERS_CLI_CHECK_CASE_H_
#define NSFR_DRIVERS_CLI_CHECK_CASE_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"

namespace nsfr {

// Sets up the case, prints the warnings about its initial state, and returns a
// report of its size, boundaries, mesh quality, time step and memory. Every
// rank must call it.
absl::StatusOr<std::string> CheckCase(const std::string& case_path,
                                      absl::Span<const std::string> overrides);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CLI_CHECK_CASE_H_
