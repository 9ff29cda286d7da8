#include "mesh/structured/agglomeration.h"

#include <cmath>
#include <numbers>

#include "gmock/gmock.h"
#include "mesh/structured/block_cells.h"
#include "mesh/testing/block_samples.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

MeshPlan ByGroupsOf(int order) {
  return {{}, {}, 1, {}, nullptr, false, order};
}

// The area under y = 1 + x^N / 4 from 0 to 2, times the depth 3 of one cell.
TEST(Agglomerate, FollowsAPolynomialOfItsOrder) {
  for (const int order : {2, 3, 4}) {
    for (const int64_t layers : {1, 2}) {
      const Block block = MappedBlock(
          {2 * order + 1, order + 1, layers},
          [&](double i, double j, double k) {
            const double x = i / order;
            return Point{x, j / order * (1 + std::pow(x, order) / 4), 3 * k};
          });
      const auto mesh =
          MeshOf(JoinBlocks(BlockGrid{{block}}), ByGroupsOf(order)).value();
      EXPECT_EQ(mesh->size(), 2);
      EXPECT_NEAR(
          Measure(*mesh),
          (layers == 2 ? 3 : 1) * (2 + std::pow(2, order - 1) / (order + 1)),
          1e-12);
    }
  }
}

TEST(Agglomerate, GainsAccuracyOnARing) {
  const auto error = [](int cells) {
    return std::abs(
        3 * std::numbers::pi -
        Measure(
            *MeshOf(JoinBlocks(BlockGrid{{RingBlock(cells, 4)}}), ByGroupsOf(4))
                 .value()));
  };
  EXPECT_NEAR(std::log2(error(32) / error(64)), 6, 0.1);
}

TEST(Agglomerate, KeepsCutsAndNames) {
  const auto cells = JoinBlocks(BlockGrid{{CGridBlock()}});
  MeshPlan plan = ByGroupsOf(2);
  EXPECT_THAT(FaceCounts(*MeshOf(cells, plan).value()),
              ElementsAre(Pair("i_lower", 2), Pair("i_upper", 2),
                          Pair("j_lower", 4), Pair("j_upper", 8)));
  plan.named = {"j_lower_cut"};
  EXPECT_EQ(FaceCounts(*MeshOf(cells, plan).value())["j_lower_cut"], 4);
}

TEST(Agglomerate, TakesCellsThatGrowFivefold) {
  const Block block = MappedBlock({5, 5, 1}, [](double i, double j, double) {
    return Point{i, std::pow(5, j) - 1, 0};
  });
  for (const int order : {2, 4})
    EXPECT_NEAR(
        Measure(
            *MeshOf(JoinBlocks(BlockGrid{{block}}), ByGroupsOf(order)).value()),
        4 * 624, 1e-9);
}

TEST(Agglomerate, SaysWhyAValueFailsAndWhichWork) {
  const auto refusal = [](const BlockGrid& grid, int order) {
    return RefusalOf(JoinBlocks(grid), ByGroupsOf(order));
  };
  BlockGrid grid = {{UnitBlock({13, 7, 1})}};
  EXPECT_THAT(refusal(grid, 4),
              HasSubstr("6 is no multiple of 4. The values that suit this grid "
                        "are 1, 2, 3, 6"));
  grid.patches = {
      {BlockPatch::Kind::kCondition, {"slot"}, 0, {{{0, 0, 0}, {3, 0, 0}}}}};
  EXPECT_THAT(refusal(grid, 2),
              HasSubstr("\"slot\" would end inside an element, near (2.5, 0). "
                        "The values that suit this grid are 1, 3"));
  EXPECT_THAT(refusal({{RingBlock(8, 4)}}, 4),
              HasSubstr("fewer than three elements"));
  EXPECT_THAT(
      refusal({{UnitBlock({3, 3, 1}), UnitBlock({3, 2, 1}, {2, 0, 0}, "block2"),
                UnitBlock({3, 2, 1}, {2, 1, 0}, "block3")}},
              2),
      HasSubstr("would not match, near (2, 0.5). No value above 1"));
  MixedCells unstructured(LatticeOrder);
  AddGrid(
      2, 2,
      [](double x, double y) {
        return Point{x, y, 0};
      },
      unstructured);
  EXPECT_THAT(RefusalOf(unstructured, ByGroupsOf(2)),
              HasSubstr("needs a structured grid"));
}

TEST(Agglomerate, WarnsOfAKinkOrARenamingInsideAnElement) {
  const auto ramp = JoinBlocks(
      BlockGrid{{MappedBlock({7, 7, 1}, [](double i, double j, double) {
        return Point{i, j + 0.2 * std::max(i - 3, 0.0), 0};
      })}});
  EXPECT_THAT(
      WarningsOf(ramp, ByGroupsOf(2)),
      HasSubstr("11 degrees at (3, 0), which lies inside an element and is "
                "rounded off. The values that suit this grid are 1, 3"));
  MeshPlan far = ByGroupsOf(2);
  far.named = far.far_fields = {"j_lower", "j_upper"};
  EXPECT_EQ(WarningsOf(ramp, far), "");
  MeshPlan plan = ByGroupsOf(3);
  plan.final_name = [](const std::string& name, const Point& x) {
    return name == "j_lower" && x[0] > 6 ? "plate" : name;
  };
  plan.named = {"j_lower"};
  plan.scale = 2;
  EXPECT_EQ(WarningsOf(ramp, plan), "");
  plan.scale = 3;
  EXPECT_THAT(WarningsOf(ramp, plan),
              HasSubstr("\"j_lower\" and \"plate\" of mesh.rename"));
}

}  // namespace

}  // namespace nsfr
