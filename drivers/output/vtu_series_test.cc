#include "drivers/output/vtu_series.h"

#include "gtest/gtest.h"

namespace nsfr {

namespace {

// A second name for the file sees what is added only if it is not replaced.
TEST(VtuSeries, GrowsInPlace) {
  const Path folder = testing::TempDir();
  VtuSeries index(folder / "solution");
  ASSERT_TRUE(index.Extend({0}).ok());
  std::filesystem::create_hard_link(folder / "solution.pvd",
                                    folder / "link.pvd");
  ASSERT_TRUE(index.Extend({0, 0.5}).ok());
  ASSERT_TRUE(index.Extend({0, 0.5}).ok());
  EXPECT_EQ(ReadFile(folder / "link.pvd", 999).value(), R"(<?xml version="1.0"?>
<VTKFile type="Collection" version="1.0">
<Collection>
<DataSet timestep="0" file="solution_00000.vtu"/>
<DataSet timestep="0.5" file="solution_00001.vtu"/>
</Collection>
</VTKFile>
)");
}

TEST(VtuSeries, KnowsItsFiles) {
  EXPECT_EQ(VtuSeries::StemOf("slice_a_b_00012.vtu"), "slice_a_b");
  EXPECT_EQ(VtuSeries::StemOf("solution.pvd"), "solution");
  EXPECT_EQ(VtuSeries::StemOf("solution_notes.vtu"), std::nullopt);
}

}  // namespace

}  // namespace nsfr
