// A case as it will run: read, overridden, checked, and with defaults filled
// in.
#ifndef NSFR_DRIVERS_CASE_CASE_FILE_H_
#define NSFR_DRIVERS_CASE_CASE_FILE_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "drivers/case/case.pb.h"
#include "drivers/text/message.h"

namespace nsfr {

struct CaseFile {
  pb::Case spec;
  Origin origin;
};

// Each override is "path=value", or "let.NAME=formula".
absl::StatusOr<CaseFile> ReadCase(const Path& path,
                                  absl::Span<const std::string> overrides);

// The same from bytes, which are said to come from `path`.
absl::StatusOr<CaseFile> ParseCase(
    std::string bytes, const Path& path,
    absl::Span<const std::string> overrides = {});

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_CASE_FILE_H_
