#include "mesh/distance/wall_distance.h"

#include <cmath>
#include <limits>
#include <numbers>

#include "basis/quadrature.h"
#include "gtest/gtest.h"
#include "mesh/mapped_box.h"

namespace nsfr {
namespace {

using std::numbers::pi;

// A box from the origin to 1 whose first boundary is y_lower.
std::unique_ptr<MappedBox> Layer(int dimension, int64_t elements,
                                 MappedBox::Map map) {
  auto mesh = std::make_unique<MappedBox>(
      BoxShape{.dimension = dimension,
               .elements = {elements, 2, dimension == 3 ? elements : 1},
               .periodic = {true, false, true}},
      std::move(map));
  EXPECT_TRUE(mesh->Check().ok());
  return mesh;
}

WallDistance ToLowerSide(const Mesh& mesh, int degree) {
  return {mesh, {true, false}, LobattoRule(degree + 1).points, {}};
}

// The mesh is a sixth of a ring, so most of these points face an image.
TEST(WallDistance, IsToTheCurveAndItsRotatedImages) {
  const auto sector = Layer(2, 3, [](const Point& x) {
    return Point{(1 + x[1]) * std::sin(pi / 3 * x[0]),
                 (1 + x[1]) * std::cos(pi / 3 * x[0]), 0};
  });
  const WallDistance distance = ToLowerSide(*sector, 8);
  for (int i = 0; i < 20; ++i) {
    for (const double height : {1e-6, 0.3, 500.0}) {
      const double radius = 1 + height;
      EXPECT_NEAR(
          distance.From({radius * std::sin(i), radius * std::cos(i), 0}),
          height, 1e-12 * radius);
    }
  }
}

// The ridge's crest is at x = 0.125 of each period. From above, the nearest
// crest may be the next period's.
TEST(WallDistance, CountsTheTranslatedImages) {
  const auto ridges = Layer(3, 8, [](const Point& x) {
    const double ridge = std::max(1 - 8 * std::abs(x[0] - 0.125), 0.0);
    return Point{x[0], ridge + 3 * x[1], x[2]};
  });
  const WallDistance distance = ToLowerSide(*ridges, 2);
  EXPECT_NEAR(distance.From({0.425, 1.4, 0.3}), 0.5, 1e-14);
  EXPECT_NEAR(distance.From({0.825, 1.4, 0.99}), 0.5, 1e-14);
}

TEST(WallDistance, IsExactlyZeroAtTheNodesOfAWall) {
  const auto waves = Layer(3, 3, [](const Point& x) {
    return Point{700 + x[0],
                 x[1] + 0.1 * std::sin(2 * pi * x[0]) * std::cos(2 * pi * x[2]),
                 x[2]};
  });
  const WallDistance distance = ToLowerSide(*waves, 3);
  int on_wall = 0;
  for (int64_t element = 0; element < waves->size(); ++element) {
    const std::vector<double> x =
        waves->Coordinates(element, LobattoRule(4).points);
    for (int node = 0; node < 64; ++node)
      on_wall += distance.From(PointAt(x, 3, node)) == 0 ? 1 : 0;
  }
  EXPECT_EQ(on_wall, 9 * 16);
}

TEST(WallDistance, IsInfiniteWithNoWall) {
  const auto flat = Layer(2, 2, [](const Point& x) { return x; });
  EXPECT_EQ(WallDistance(*flat, {false, false}, {-1, 1}, {}).From({}),
            std::numeric_limits<double>::infinity());
}

}  // namespace
}  // namespace nsfr
