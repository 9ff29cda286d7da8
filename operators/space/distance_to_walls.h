// The distance to the no-slip walls of a space.
#ifndef NSFR_OPERATORS_SPACE_DISTANCE_TO_WALLS_H_
#define NSFR_OPERATORS_SPACE_DISTANCE_TO_WALLS_H_

#include <vector>

#include "mesh/distance/wall_distance.h"
#include "operators/element/forcing.h"
#include "operators/space/space.h"

namespace nsfr {

// The walls are those that the elements have: polynomials of the scheme's
// degree. Every rank must call it.
inline WallDistance DistanceToWalls(const Space& space,
                                    const Forcing& forcing) {
  std::vector<bool> is_wall;
  is_wall.reserve(forcing.boundaries.size());
  for (const BoundaryCondition& condition : forcing.boundaries)
    is_wall.push_back(
        space.scheme().traits().conditions[condition.kind].has_friction);
  return {space.mesh(), is_wall, space.element().basis.lobatto_points,
          space.ranks()};
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_DISTANCE_TO_WALLS_H_
