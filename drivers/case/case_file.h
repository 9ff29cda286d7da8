// A case as it will run: read, overridden, checked, and with defaults filled
// in.
#ifndef NSFR_DRIVERS_CASE_CASE_FILE_H_
#define NSFR_DRIVERS_CASE_CASE_FILE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "drivers/case/case.pb.h"
#include "drivers/text/message.h"

namespace nsfr {

struct CaseFile {
  pb::Case spec;
  Origin origin;
  bool method_is_default = false;
  bool dissipation_is_default = false;
};

// Whether the case gives no step, CFL number or tolerance.
bool HasDefaultStepRule(const pb::Case& spec);

// The case with one or both of the defaults of earlier releases: Lax-Friedrichs
// faces, and SSPRK3 under error control. The runs that they saved keep those.
std::vector<pb::Case> WithEarlierDefaults(const CaseFile& file);

// Each override is "path=value", or "let.NAME=formula".
absl::StatusOr<CaseFile> ReadCase(const Path& path,
                                  absl::Span<const std::string> overrides);

// The same from bytes, which are said to come from `path`.
absl::StatusOr<CaseFile> ParseCase(
    std::string bytes, const Path& path,
    absl::Span<const std::string> overrides = {});

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_CASE_FILE_H_
