// The free stream that turns forces into coefficients.
#ifndef NSFR_DRIVERS_CASE_REFERENCE_H_
#define NSFR_DRIVERS_CASE_REFERENCE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "drivers/case/domain.h"
#include "mesh/mesh.h"
#include "operators/element/forcing.h"

namespace nsfr {

struct FreeStream {
  Point drag_direction;
  Point lift_direction;  // Zero in 1D.
  double pressure;
  double unit_force;  // The dynamic pressure times the area.
  double dynamic_pressure;
  double passing_time;  // The length over the speed.
  // Whether these are 1 and 0 for want of a far field to take them from.
  bool assumes_density;
  bool assumes_pressure;
  std::vector<std::string> warnings;  // About a far field that varies.
};

// The case must have an output.reference.
absl::StatusOr<FreeStream> MakeFreeStream(const CaseFile& file,
                                          const Domain& domain,
                                          const Forcing& forcing);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_REFERENCE_H_
