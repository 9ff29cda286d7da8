// The pass that finds each node's distance to the nearest no-slip wall.
#ifndef NSFR_OPERATORS_STAGE_VISCOUS_WALL_DISTANCES_H_
#define NSFR_OPERATORS_STAGE_VISCOUS_WALL_DISTANCES_H_

#include "operators/pass/binding.h"

namespace nsfr {

// Each node's distance to the no-slip walls. It is 0 on a wall, and Reach() of
// the precision if there is none.
inline constexpr Declared<Nodal<Numbers<1>>> kWallDistances("wall_distances",
                                                            Lifetime::kFixed);

// The pass that fills kWallDistances, once, in its constructor.
class WallDistances {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "wall distances",
            .phase = Phase::kGradient,
            .writes = {&kWallDistances}};
  }

  explicit WallDistances(Binding& binding);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_VISCOUS_WALL_DISTANCES_H_
