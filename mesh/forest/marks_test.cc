#include "mesh/forest/marks.h"

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "mesh/testing/forests.h"

namespace nsfr {
namespace {

// Six roots in a line, with the levels 0, 1, 1, 2, 2, 1, 1, 1, 0, 0.
class MarksOnALine : public testing::Test {
 protected:
  Box line_{{.elements = {6, 1, 1}, .periodic = {false, true, true}}};
  std::shared_ptr<const RefinedMesh> mesh_ = RandomForest(line_, 1, 0)
                                                 ->With({{},
                                                         Octant::At(1, 1, {0}),
                                                         Octant::At(1, 1, {1}),
                                                         Octant::At(2, 2, {0}),
                                                         Octant::At(2, 2, {1}),
                                                         Octant::At(2, 1, {1}),
                                                         Octant::At(3, 1, {0}),
                                                         Octant::At(3, 1, {1}),
                                                         {.root = 4},
                                                         {.root = 5}});
};

TEST_F(MarksOnALine, ASplitSpreadsToCoarserNeighbours) {
  WantedLevels wanted = PresentLevels(*mesh_);
  wanted[3] = 3;
  Balance(*mesh_, wanted);
  EXPECT_EQ(wanted, (WantedLevels{0, 1, 2, 3, 2, 1, 1, 1, 0, 0}));
  EXPECT_EQ(CountMarks(*mesh_, wanted).splitting, 2);
  EXPECT_EQ(NextLeaves(*mesh_, wanted).size(), 12);
}

TEST_F(MarksOnALine, OnlyWholeFamiliesMergeAndNotBesideFinerLeaves) {
  WantedLevels wanted = {0, 0, 0, 2, 1, 0, 0, 0, 0, 0};
  Balance(*mesh_, wanted);
  EXPECT_EQ(wanted, (WantedLevels{0, 1, 1, 2, 2, 1, 0, 0, 0, 0}));
  EXPECT_EQ(NextLeaves(*mesh_, wanted)[6], Octant{.root = 3});
}

TEST_F(MarksOnALine, TheBufferSplitsOnceWithinItsLayers) {
  WantedLevels wanted = PresentLevels(*mesh_);
  AddBuffer(*mesh_, {0, 0, 0, 0, 0, 0, 2, 0, 0, 0}, 2, wanted);
  EXPECT_EQ(wanted, (WantedLevels{0, 1, 1, 2, 2, 2, 2, 2, 1, 0}));
}

}  // namespace
}  // namespace nsfr
