// The advice for trouble at a corner where a sliding wall meets another wall,
// as in a lid-driven cavity. The pressure is singular there, so a finer mesh
// only makes it worse.
#ifndef NSFR_DRIVERS_CASE_SLIDING_CORNER_H_
#define NSFR_DRIVERS_CASE_SLIDING_CORNER_H_

#include "absl/strings/match.h"
#include "absl/strings/string_view.h"
#include "drivers/case/case.pb.h"

namespace nsfr {

inline constexpr char kSlidingCornerRemedy[] =
    "a wall velocity that falls smoothly to zero at that corner, where its "
    "jump "
    "makes the pressure infinite";

// Whether the element that `message` names lies on a sliding wall and on
// another boundary.
inline bool NamesSlidingCorner(const pb::Case& spec,
                               absl::string_view message) {
  if (!absl::StrContains(message, "on the boundaries")) return false;
  for (const pb::Boundary& boundary : spec.boundary()) {
    if (boundary.no_slip_wall().velocity().empty()) continue;
    for (const std::string& name : boundary.name()) {
      if (absl::StrContains(message, "\"" + name + "\"")) return true;
    }
  }
  return false;
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_SLIDING_CORNER_H_
