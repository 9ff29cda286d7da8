#include "mesh/structured/untangling.h"

#include "gmock/gmock.h"
#include "mesh/testing/block_samples.h"

namespace nsfr {

namespace {

// Elements of order 2 on a square of side 4, or layers of them. The centre
// of the two on the diagonal is lifted, and the lower side bulges inwards.
Block DentedBlock(int64_t layers, double lift, double bulge = 0) {
  return MappedBlock({5, 5, layers}, [&](double i, double j, double k) {
    const double centre = i == 1 && j == 1 ? 1 : i == 3 && j == 3 ? -1 : 0;
    return Point{i, j + lift * centre + (i == 1 && j == 0 ? bulge : 0), k};
  });
}

TEST(Untangle, LeavesSoundElementsAlone) {
  const Block original = DentedBlock(1, 0.4);
  Block block = original;
  EXPECT_EQ(Untangle({2, 2, 1}, original, block), std::nullopt);
  EXPECT_EQ(block.points, original.points);
}

// The parabola through three points turns back if the middle one is beyond
// three quarters of the way.
TEST(Untangle, MovesInnerPointsAndKeepsTheSymmetry) {
  for (const int64_t layers : {1, 2, 5}) {
    const Block original = DentedBlock(layers, 0.8);
    Block block = original;
    ASSERT_EQ(Untangle({2, 2, layers == 5 ? 2 : 1}, original, block),
              std::nullopt);
    const auto height = [&](int64_t j) { return block[{1, j, 0}][1]; };
    EXPECT_LT(height(1), 0.75 * height(2));
    IndexBox::Of(block.size).ForEach([&](const GridIndex& at) {
      const auto [i, j, k] = at;
      if (i % 4 == 0 || j % 4 == 0 || (i == 2 && j == 2)) {
        EXPECT_EQ(block[at], original[at]);
      }
      const Point opposite = block[{4 - i, 4 - j, 0}];
      EXPECT_LT(
          Distance(block[at], {4 - opposite[0], 4 - opposite[1], 1.0 * k}),
          1e-12);
    });
  }
}

TEST(Untangle, ReportsAnElementThatNoMoveMends) {
  const Block original = DentedBlock(1, 0, 5);
  Block block = original;
  EXPECT_EQ(Untangle({2, 2, 1}, original, block), GridIndex{});
}

}  // namespace

}  // namespace nsfr
