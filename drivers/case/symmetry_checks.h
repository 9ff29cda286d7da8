// Checks that a case has the symmetry of its mesh.
#ifndef NSFR_DRIVERS_CASE_SYMMETRY_CHECKS_H_
#define NSFR_DRIVERS_CASE_SYMMETRY_CHECKS_H_

#include "absl/status/status.h"
#include "drivers/case/problem.h"

namespace nsfr {

// Refuses an axis off y = 0, nodes or conditions that cannot serve on the axis,
// a force that differs between two periodic faces, and a wall that cannot stand
// still in a rotating frame. Every rank must call it, and all get the same
// status.
absl::Status CheckSymmetry(const Problem& problem);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_SYMMETRY_CHECKS_H_
