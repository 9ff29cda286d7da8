#include "mesh/structured/kinks.h"

#include <cmath>

#include "gmock/gmock.h"
#include "mesh/testing/block_samples.h"

namespace nsfr {

namespace {

std::optional<Kink> KinkOf(const Block& block, int64_t order, int side = 2) {
  return FindKink(block, {order, order, 1}, side,
                  [](const GridIndex&) { return true; });
}

TEST(FindKink, FindsARampUnlessAnElementEndsThere) {
  const Block ramp = MappedBlock({7, 7, 2}, [](double i, double j, double k) {
    return Point{i, j + 0.1 * std::max(i - 3, 0.0), k};
  });
  const std::optional<Kink> kink = KinkOf(ramp, 2);
  ASSERT_TRUE(kink);
  EXPECT_EQ(kink->at, (GridIndex{3, 0, 0}));
  EXPECT_NEAR(kink->degrees, 5.7106, 1e-4);
  EXPECT_FALSE(KinkOf(ramp, 3));
  EXPECT_FALSE(KinkOf(ramp, 2, /*side=*/4));  // That side is flat.
  EXPECT_FALSE(
      FindKink(ramp, {2, 2, 1}, 2, [](const GridIndex&) { return false; }));
}

TEST(FindKink, FindsAStepOfOneCell) {
  EXPECT_TRUE(KinkOf(MappedBlock({9, 5, 1},
                                 [](double i, double j, double) {
                                   return Point{i, j + (i > 1 ? 0.5 : 0), 0};
                                 }),
                     4));
}

TEST(FindKink, TakesACoarseCircleForSmooth) {
  EXPECT_FALSE(KinkOf(RingBlock(8, 2), 2));
}

}  // namespace

}  // namespace nsfr
