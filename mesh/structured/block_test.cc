#include "mesh/structured/block.h"

#include "gmock/gmock.h"
#include "mesh/testing/block_samples.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::array<int, 6> FacesBySide(const Block& block,
                               const std::vector<IndexBox>& boxes) {
  std::array<int, 6> counts = {};
  for (const IndexBox& box : boxes)
    block.ForEachFace(box, [&](const GridIndex&, int side) { ++counts[side]; });
  return counts;
}

TEST(Block, FindsTheFacesInABox) {
  const Block block = UnitBlock({3, 4, 5});
  EXPECT_THAT(FacesBySide(block, {IndexBox::Of(block.size)}),
              ElementsAre(12, 12, 8, 8, 6, 6));
  EXPECT_THAT(FacesBySide(block, {IndexBox::Between({2, 3, 1}, {0, 3, 4})}),
              ElementsAre(0, 0, 0, 6, 0, 0));
  // An edge, and a plane inside the block.
  EXPECT_THAT(
      FacesBySide(block, {{{0, 0, 0}, {0, 0, 4}}, {{1, 0, 0}, {1, 3, 4}}}),
      testing::Each(0));
}

TEST(Block, GivesAllPointsOfAThinBlockToItsBroadSides) {
  const Block block = UnitBlock({3, 2, 4});
  std::vector<bool> marked(24, true);
  EXPECT_THAT(FacesBySide(block, block.FacesAmong(marked)),
              ElementsAre(0, 0, 6, 6, 0, 0));
  marked[0] = false;
  EXPECT_THAT(FacesBySide(block, block.FacesAmong(marked)),
              ElementsAre(2, 3, 5, 6, 1, 2));
}

TEST(CheckPointCount, RefusesWhatCannotFit) {
  EXPECT_TRUE(CheckPointCount(1e6, 1'000'000'000).ok());
  EXPECT_THAT(std::string(CheckPointCount(1e30, 1'000'000'000).message()),
              HasSubstr("1e+30 points"));
}

}  // namespace

}  // namespace nsfr
