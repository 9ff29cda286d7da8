#include "operators/stage/viscous/wall_distances.h"

#include <algorithm>
#include <vector>

#include "operators/space/distance_to_walls.h"

namespace nsfr {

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
