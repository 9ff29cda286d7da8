#include "mesh/unstructured/cuts.h"

#include "gmock/gmock.h"
#include "mesh/structured/block_cells.h"
#include "mesh/testing/block_samples.h"
#include "mesh/testing/samples.h"

namespace nsfr {

namespace {

TEST(OpenCuts, MakesAThinWallWhereTheCaseAsks) {
  const auto cells = JoinBlocks(BlockGrid{
      {UnitBlock({5, 2, 1}), UnitBlock({5, 2, 1}, {0, 1, 0}, "block2")}});
  const std::string cut = "block1_j_upper_cut";
  const auto open_faces = [&](const MeshPlan& plan) {
    return FaceCounts(*MeshOf(cells, plan).value())[cut];
  };
  MeshPlan plan;
  EXPECT_EQ(open_faces(plan), 0);
  plan.named = {cut};
  EXPECT_EQ(open_faces(plan), 8);
  plan.renamed_cuts = {cut};
  plan.final_name = [](const std::string& name, const Point& x) {
    return x[0] > 1 && x[0] < 2 ? "plate" : name;
  };
  EXPECT_EQ(open_faces(plan), 2);
}

}  // namespace

}  // namespace nsfr
