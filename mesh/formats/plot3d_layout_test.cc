#include "mesh/formats/plot3d_layout.h"

#include "gmock/gmock.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

absl::StatusOr<BlockGrid> BlocksOf(const Plot3dHeader& header, bool has_iblank,
                                   const std::vector<double>& numbers) {
  size_t place = 0;
  const auto next = [&] { return numbers.at(place++); };
  return ReadPlot3dBlocks(header, has_iblank, next, next, 1 << 20);
}

TEST(PossibleHeaders, ListsEachReadingOfTheFirstNumbers) {
  std::vector<std::string> described;
  for (const Plot3dHeader& header : PossibleHeaders(
           [](int64_t index) -> int64_t { return index < 5 ? index + 2 : 0; }))
    described.push_back(header.Describe());
  EXPECT_THAT(described,
              ElementsAre("a 2D Plot3D grid of 2 blocks and 42 points",
                          "a 3D Plot3D grid of 2 x 3 x 4 points",
                          "a 2D Plot3D grid of 2 x 3 points"));
}

TEST(ReadPlot3dBlocks, LaysAPlaneOfPointsFlat) {
  const Plot3dHeader header = {false, 3, {{2, 1, 2}}};
  const Block block =
      BlocksOf(header, false, {0, 1, 0, 1, 7, 7, 7, 7, 0, 0, 2, 2})->blocks[0];
  EXPECT_EQ(block.size, (GridIndex{2, 2, 1}));
  EXPECT_EQ(block.SideName(3), "k_upper");
  EXPECT_EQ(block.points[3], (Point{1, 2, 0}));
  EXPECT_THAT(
      std::string(BlocksOf(header, false, {0, 1, 0, 1, 7, 8, 7, 8, 0, 0, 2, 2})
                      .status()
                      .message()),
      HasSubstr("no plane"));
}

TEST(ReadPlot3dBlocks, RefusesHolesAndOversetPoints) {
  const auto refusal = [](int point, double iblank) {
    std::vector<double> numbers = {0, 1, 2, 0, 1, 2, 0, 1, 2,
                                   0, 0, 0, 1, 1, 1, 2, 2, 2};
    numbers.resize(27, 1);
    numbers[18 + point] = iblank;
    return std::string(
        BlocksOf({false, 2, {{3, 3, 1}}}, true, numbers).status().message());
  };
  EXPECT_EQ(refusal(1, 2), "");
  EXPECT_EQ(refusal(1, -1), "");
  EXPECT_THAT(refusal(1, 0),
              HasSubstr("IBLANK is 0 at i = 2, j = 1 of block1"));
  EXPECT_THAT(refusal(4, -2), HasSubstr("overset"));
}

}  // namespace

}  // namespace nsfr
