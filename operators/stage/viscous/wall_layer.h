// The eddy viscosity that a wall model has within the element at the wall.
#ifndef NSFR_OPERATORS_STAGE_VISCOUS_WALL_LAYER_H_
#define NSFR_OPERATORS_STAGE_VISCOUS_WALL_LAYER_H_

#include <algorithm>
#include <vector>

#include "basis/line_basis.h"

namespace nsfr {

// No resolved eddy reaches the wall, so without an eddy viscosity the friction
// would bring the gas there to rest, and fall far short of the law's. At the
// wall it is the logarithmic layer's, kappa u_tau y, for y the mean spacing of
// the nodes. It falls linearly to zero at 1.5 spacings.
//
// Returns it at each node of a line that leaves the wall, in units of the
// friction velocity u_tau times the element's height.
inline std::vector<double> WallLayerViscosities(const LineBasis& basis) {
  const double spacing = 1.0 / static_cast<double>(basis.rule.points.size());
  std::vector<double> viscosities;
  viscosities.reserve(basis.rule.points.size());
  for (const double point : basis.rule.points)
    viscosities.push_back(0.41 * std::max(spacing - (1 + point) / 3, 0.0));
  return viscosities;
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_VISCOUS_WALL_LAYER_H_
