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

// The reference values for force and pressure coefficients. Both directions are
// unit vectors.
struct FreeStream {
  Point drag_direction;
  Point lift_direction;  // Zero in 1D.
  double pressure;
  double reference_force;  // The dynamic pressure times the area.
  double dynamic_pressure;
  double convective_time;  // The length over the speed.
  double length;
  // Whether the density defaulted to 1, and the pressure to 0, because neither
  // output.reference nor a far field gives them.
  bool assumes_density;
  bool assumes_pressure;
  std::vector<std::string> warnings;  // One for each varying far-field value.
};

// Builds the free stream from output.reference, which the case must have. A
// density, velocity or pressure that is missing there comes from the far field.
absl::StatusOr<FreeStream> MakeFreeStream(const CaseFile& file,
                                          const Domain& domain,
                                          const Forcing& forcing);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_REFERENCE_H_
