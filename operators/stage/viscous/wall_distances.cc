#include "operators/stage/viscous/wall_distances.h"

#include <algorithm>
#include <vector>

namespace nsfr {

WallDistance DistanceToWalls(const Space& space, const Forcing& forcing) {
  std::vector<bool> is_wall;
  is_wall.reserve(forcing.boundaries.size());
  for (const BoundaryCondition& condition : forcing.boundaries)
    is_wall.push_back(
        space.scheme().traits().conditions[condition.kind].has_friction);
  return {space.mesh(), is_wall, space.element().basis.lobatto_points,
          space.ranks()};
}

WallDistances::WallDistances(Binding& binding) {
  const Space& space = binding.space();
  const WallDistance distance =
      DistanceToWalls(space, binding.workspace().forcing);
  Field& field = binding.Write(kWallDistances).field();
  space.ForEachElement([&](Slot slot, int /*thread*/) {
    std::vector<double> values;
    for (const Point& node : space.NodePoints(slot))
      values.push_back(
          std::min(distance.From(node), Reach(space.scheme().precision)));
    field.Set(slot, values);
  });
  space.FillPadding(field);
}

}  // namespace nsfr
