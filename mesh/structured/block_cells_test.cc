#include "mesh/structured/block_cells.h"

#include <cmath>

#include "gmock/gmock.h"
#include "mesh/testing/block_samples.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

TEST(JoinBlocks, JoinsAWakeCutAndASeam) {
  const auto c_grid = JoinBlocks(BlockGrid{{CGridBlock()}});
  EXPECT_EQ(DescribeBlocks(*c_grid),
            "1 of 16 x 4 cells, meeting at \"j_lower_cut\"");
  EXPECT_THAT(FaceCounts(*MeshOf(c_grid, {{}, {"j_lower"}}).value()),
              ElementsAre(Pair("i_lower", 4), Pair("i_upper", 4),
                          Pair("j_lower", 8), Pair("j_upper", 16)));
  // Twelve trapezoids, each the difference of two triangles with 30 degrees.
  const auto ring = MeshOf(JoinBlocks(BlockGrid{{RingBlock(12, 2)}})).value();
  EXPECT_NEAR(Measure(*ring), 12 * (4 - 1) * 0.25, 1e-13);
  EXPECT_THAT(FaceCounts(*ring),
              ElementsAre(Pair("j_lower", 12), Pair("j_upper", 12)));
}

TEST(JoinBlocks, JoinsPartOfASideToATurnedAndMirroredBlock) {
  const Block turned = MappedBlock(
      {3, 2, 4},
      [](double i, double j, double k) {
        return Point{2 + k, 2 - i, j};
      },
      "block2");
  const auto cells = JoinBlocks(BlockGrid{{UnitBlock({3, 3, 3}), turned}});
  const auto mesh = MeshOf(cells).value();
  EXPECT_NEAR(Measure(*mesh), 8 + 6, 1e-12);
  EXPECT_THAT(FaceCounts(*mesh), Contains(Pair("block1_i_upper", 2)));
  EXPECT_FALSE(FaceCounts(*mesh).contains("block2_k_lower"));
  EXPECT_THAT(
      FaceCounts(*MeshOf(cells, {{}, {"untagged", "block2_k_upper"}}).value()),
      ElementsAre(Pair("block2_k_upper", 2), Pair("untagged", 40)));
}

TEST(JoinBlocks, JudgesAConditionBetweenBlocks) {
  using enum BlockPatch::Kind;
  const auto joined = [](BlockPatch::Kind kind, bool connected) {
    BlockGrid grid = {
        {UnitBlock({2, 3, 1}), UnitBlock({2, 3, 1}, {1, 0, 0}, "block2")},
        {{kind, {"plate"}, 0, {{{1, 0, 0}, {1, 1, 0}}}}}};
    for (int block = 0; connected && block < 2; ++block)
      grid.patches.push_back({kConnection,
                              {"a"},
                              block,
                              {{{1 - block, 0, 0}, {1 - block, 2, 0}}}});
    return JoinBlocks(grid);
  };
  const auto plates = [&](BlockPatch::Kind kind, bool connected,
                          const MeshPlan& plan) {
    return FaceCounts(*MeshOf(joined(kind, connected), plan).value())["plate"];
  };
  const MeshPlan named = {{}, {"plate"}};
  EXPECT_EQ(plates(kCondition, false, {}), 2);
  EXPECT_EQ(plates(kLabel, true, named), 0);
  for (const auto& [kind, connected] :
       {std::pair{kCondition, true}, {kLabel, false}}) {
    EXPECT_EQ(plates(kind, connected, named), 2);
    EXPECT_EQ(plates(kind, connected, {}), 0);
    EXPECT_EQ(WarningsOf(joined(kind, connected), named), "");
    EXPECT_THAT(WarningsOf(joined(kind, connected)),
                HasSubstr("\"plate\" at (1, 0.5)"));
  }
}

TEST(JoinBlocks, WarnsOfPatchesThatDoNothing) {
  const auto warnings = [](BlockPatch::Kind kind, int64_t j) {
    return WarningsOf(JoinBlocks(BlockGrid{
        {UnitBlock({3, 3, 1})}, {{kind, {"a"}, 0, {{{0, j, 0}, {2, j, 0}}}}}}));
  };
  EXPECT_EQ(warnings(BlockPatch::Kind::kCondition, 0), "");
  EXPECT_THAT(warnings(BlockPatch::Kind::kCondition, 1),
              HasSubstr("covers no face"));
  EXPECT_THAT(warnings(BlockPatch::Kind::kConnection, 0),
              HasSubstr("lies on no other face"));
}

TEST(JoinBlocks, WarnsOfACurvedInterfaceThatDoesNotMatch) {
  Block outer = RingBlock(20, 1);
  outer.name = "block2";
  for (Point& point : outer.points) point = Moved(point, point);
  EXPECT_THAT(WarningsOf(JoinBlocks(BlockGrid{{RingBlock(12, 1), outer}})),
              HasSubstr("meet point to point"));
  EXPECT_EQ(WarningsOf(JoinBlocks(BlockGrid{{CGridBlock()}})), "");
}

TEST(JoinBlocks, RefusesAPoleAndAHangingFace) {
  const Block sector =
      MappedBlock({3, 3, 1}, [](double radius, double j, double) {
        return Point{radius * std::cos(j / 2), radius * std::sin(j / 2), 0};
      });
  EXPECT_THAT(RefusalOf(JoinBlocks(BlockGrid{{sector}})),
              HasSubstr("collapsed: the point i = 1, j = 1 of block1, at (0, "
                        "0), is also the next one along j"));
  const Block finer = MappedBlock(
      {2, 3, 1},
      [](double i, double j, double) {
        return Point{1 + i, j / 2, 0};
      },
      "block2");
  EXPECT_THAT(RefusalOf(JoinBlocks(BlockGrid{{UnitBlock({2, 2, 1}), finer}})),
              HasSubstr("hanging face"));
}

}  // namespace

}  // namespace nsfr
