#include "mesh/formats/abaqus_system.h"

#include "gmock/gmock.h"

namespace nsfr {

namespace {

auto IsNear(const Point& point) {
  return testing::Pointwise(testing::DoubleNear(1e-14), point);
}

TEST(AbaqusSystem, MovesAndTurnsPoints) {
  const auto image = [](absl::Span<const Point> points) {
    return AbaqusSystem::Through(points).value().ToGlobal({1, 2, 3});
  };
  EXPECT_THAT(image({}), IsNear({1, 2, 3}));
  EXPECT_THAT(image({{5, 0, 1}}), IsNear({6, 2, 4}));
  EXPECT_THAT(image({{5, 0, 0}, {5, 2, 7}}), IsNear({3, 1, 3}));
  EXPECT_THAT(image({{0, 0, 0}, {0, 2, 0}, {0, 1, 4}}), IsNear({3, 1, 2}));
  EXPECT_FALSE(AbaqusSystem::Through({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}}));
  EXPECT_THAT(FromCylindrical({2, 90, 5}), IsNear({0, 2, 5}));
}

}  // namespace

}  // namespace nsfr
