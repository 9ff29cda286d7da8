#include "mesh/rotation.h"

#include <cmath>
#include <numbers>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(Rotation, ByAThirdOfATurnAboutTheDiagonalPermutesTheAxes) {
  const double part = 1 / std::sqrt(3.0);
  const Rotation rotation = {
      {part, part, part}, {1, 0, 0}, 2 * std::numbers::pi / 3};
  EXPECT_LT(Distance(Turned(rotation, {1, 2, 3}), {3, 1, 2}), 1e-14);
  EXPECT_LT(Distance(ImageOf(rotation, {2, 2, 3}), {4, 1, 2}), 1e-14);
  EXPECT_LT(Distance(ImageOf(Inverse(rotation), {4, 1, 2}), {2, 2, 3}), 1e-14);
}

std::optional<Rotation> Recovered(const Rotation& rotation, double slack) {
  const std::vector<Point> from = {
      {1, 0, 0}, {2, 0.1, 0}, {1.2, 0, 1}, {2, 0.3, 1}};
  std::vector<Point> to;
  for (const Point& x : from) {
    to.push_back(ImageOf(rotation, x));
    if (slack > 0) to.back()[0] = static_cast<float>(to.back()[0]);
  }
  return FitRotation(from, to, 3, slack);
}

TEST(FitRotation, FindsAnyAxisAndAnyAngleUpToHalfATurn) {
  for (const double angle : {1e-3, -0.7, 2.5, std::numbers::pi}) {
    const Rotation rotation = {{0.6, 0, 0.8}, {3, -1, 2}, angle};
    const Rotation found = Recovered(rotation, 0).value_or(Rotation{});
    EXPECT_LT(Distance(ImageOf(found, {5, 6, 7}), ImageOf(rotation, {5, 6, 7})),
              1e-11);
  }
  EXPECT_FALSE(Recovered({{0, 0, 1}, {}, 0}, 0));
}

TEST(FitRotation, TakesAPartOfAWholeTurnAboutAnAxisFromRoundedPoints) {
  const double angle = 2 * std::numbers::pi / 37;
  const Rotation found =
      Recovered({{0, 0, 1}, {}, angle}, 1e-6).value_or(Rotation{});
  EXPECT_EQ(found.axis, (Point{0, 0, 1}));
  EXPECT_EQ(found.centre, Point{});
  EXPECT_EQ(found.angle, angle);
}

}  // namespace

}  // namespace nsfr
