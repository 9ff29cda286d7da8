#include "drivers/text/random_number.h"

#include <cmath>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(RandomNumber, IsUniformAndUncorrelatedOnAGrid) {
  constexpr int kCount = 10000;
  double mean = 0;
  double square = 0;
  double with_neighbour = 0;
  double with_other_seed = 0;
  for (int i = 0; i < kCount; ++i) {
    const double own = RandomNumber(0.01 * i, 2, 0, 1) - 0.5;
    mean += own / kCount;
    square += own * own / kCount;
    with_neighbour +=
        own * (RandomNumber(0.01 * (i + 1), 2, 0, 1) - 0.5) / kCount;
    with_other_seed += own * (RandomNumber(0.01 * i, 2, 0, 2) - 0.5) / kCount;
  }
  // Each bound is four standard errors.
  EXPECT_NEAR(mean, 0, 0.0116);
  EXPECT_NEAR(square, 1.0 / 12, 0.003);
  EXPECT_NEAR(with_neighbour, 0, 0.0034);
  EXPECT_NEAR(with_other_seed, 0, 0.0034);
}

TEST(RandomNumber, OverlooksRoundOff) {
  EXPECT_EQ(RandomNumber(0.1 + 0.2, -0.0, 1, 0),
            RandomNumber(0.3, 0, std::nextafter(1.0, 0), 0));
}

TEST(WithRandomArguments, SeedsEachBareCallApart) {
  EXPECT_EQ(
      WithRandomArguments("random() + random( )*random(7) + my_random(1)", 2),
      "random(x,y,z,-20000.5) + random(x,y,z,-20001.5)*random(x,y,z,7) + "
      "my_random(1)");
}

}  // namespace

}  // namespace nsfr
