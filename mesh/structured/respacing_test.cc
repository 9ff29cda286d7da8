#include "mesh/structured/respacing.h"

#include <cmath>

#include "gmock/gmock.h"
#include "mesh/testing/block_samples.h"

namespace nsfr {

namespace {

TEST(Respace, LeavesMildStretchingAlone) {
  const Block original = MappedBlock({9, 5, 1}, [](double i, double j, double) {
    return Point{std::pow(1.4, i), std::pow(1.5, j), 0};
  });
  Block block = original;
  Respace({4, 4, 1}, block);
  EXPECT_EQ(block.points, original.points);
}

// The parabola through 0, m and 1 starts with the slope 4 m - 1.
TEST(Respace, SlidesAPointUntilTheSlopeIsThreeTenths) {
  Block block = MappedBlock({3, 3, 1}, [](double i, double j, double) {
    return Point{i, j == 1 ? 0.1 : j / 2, 0};
  });
  Respace({2, 2, 1}, block);
  for (int64_t i = 0; i < 3; ++i) {
    EXPECT_EQ((block[{i, 1, 0}][0]), i);
    EXPECT_NEAR((block[{i, 1, 0}][1]), 1.3 / 4, 1e-15);
    EXPECT_EQ((block[{i, 2, 0}][1]), 1);
  }
}

// A chord of the last cell lies 2e-3 inside the circle.
TEST(Respace, KeepsPointsOnACurvedLine) {
  const Block original = MappedBlock({5, 2, 1}, [](double i, double j, double) {
    const double angle = 0.3 * i * i / 16;
    return Point{(1 + j) * std::cos(angle), (1 + j) * std::sin(angle), 0};
  });
  Block block = original;
  Respace({4, 1, 1}, block);
  EXPECT_GT(Distance(block.points[2], original.points[2]), 0.02);
  for (int i = 0; i < 5; ++i) EXPECT_NEAR(Distance(block.points[i]), 1, 1e-5);
}

}  // namespace

}  // namespace nsfr
