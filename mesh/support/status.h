// Early returns for absl::Status.
#ifndef NSFR_MESH_SUPPORT_STATUS_H_
#define NSFR_MESH_SUPPORT_STATUS_H_

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"

#define NSFR_RETURN_IF_ERROR(expression)                              \
  do {                                                                \
    if (absl::Status nsfr_status = (expression); !nsfr_status.ok()) { \
      return nsfr_status;                                             \
    }                                                                 \
  } while (false)

namespace nsfr {

// An error for bad input, whose message is the concatenation of `parts`. The
// program reports it with exit status 2.
template <class... Parts>
absl::Status BadInput(const Parts&... parts) {
  return absl::InvalidArgumentError(absl::StrCat(parts...));
}

}  // namespace nsfr

#endif  // NSFR_MESH_SUPPORT_STATUS_H_
