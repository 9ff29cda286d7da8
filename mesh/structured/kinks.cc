#include "mesh/structured/kinks.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "mesh/cross.h"

namespace nsfr {

namespace {

// A kink turns by at least kLeastDegrees, and kSharpness times as much as the
// line does beside it. Any turn of kCornerDegrees is one.
constexpr double kLeastDegrees = 2;
constexpr double kSharpness = 5;
constexpr double kCornerDegrees = 60;

// The angle by which the line along `axis` turns at a point of a side, as seen
// along the side's other axis. So a bend within a flat side counts for nothing.
double TurnAt(const Block& block, const GridIndex& at, int axis, int side) {
  if (at[axis] <= 0 || at[axis] >= block.size[axis] - 1) return 0;
  Point across = {0, 0, 1};
  if (block.dimension() == 3) {
    const int other = 3 - axis - side / 2;
    across =
        Offset(block[at], block[Stepped(at, other, at[other] == 0 ? 1 : -1)]);
  }
  const Point before =
      Cross(Offset(block[Stepped(at, axis, -1)], block[at]), across);
  const Point after =
      Cross(Offset(block[at], block[Stepped(at, axis)]), across);
  return std::atan2(Distance(Cross(before, after)), Inner(before, after)) *
         180 / std::numbers::pi;
}

}  // namespace

std::optional<Kink> FindKink(
    const Block& block, const GridIndex& orders, int side,
    absl::FunctionRef<bool(const GridIndex&)> is_boundary) {
  std::optional<Kink> sharpest;
  IndexBox::Of(block.size).Side(side).ForEach([&](const GridIndex& at) {
    for (int axis = 0; axis < block.dimension(); ++axis) {
      if (axis == side / 2 || at[axis] % orders[axis] == 0) continue;
      const auto turn = [&](int steps) {
        return TurnAt(block, Stepped(at, axis, steps), axis, side);
      };
      const double degrees = turn(0);
      if (degrees <= (sharpest ? sharpest->degrees : kLeastDegrees)) continue;
      // A blunt edge that is one cell wide has two kinks in a row.
      const double beside =
          std::min({std::max(turn(-1), turn(1)), std::max(turn(-2), turn(1)),
                    std::max(turn(-1), turn(2))});
      if (degrees > std::min(kSharpness * beside, kCornerDegrees) &&
          is_boundary(at))
        sharpest = {at, degrees};
    }
  });
  return sharpest;
}

}  // namespace nsfr
