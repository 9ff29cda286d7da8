// The rules that a case must meet before its mesh and formulas are looked at.
#ifndef NSFR_DRIVERS_CASE_VALIDATE_H_
#define NSFR_DRIVERS_CASE_VALIDATE_H_

#include <cstdint>

#include "absl/status/status.h"
#include "drivers/case/case.pb.h"
#include "drivers/text/message.h"

namespace nsfr {

inline constexpr int64_t kMaxBoxElements = int64_t{1} << 40;

// Returns the first rule that the case breaks, as a bad-input error, or OK.
absl::Status Validate(const pb::Case& spec, const Origin& origin);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_VALIDATE_H_
