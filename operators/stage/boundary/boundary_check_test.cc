#include "operators/stage/boundary/boundary_check.h"

#include "gtest/gtest.h"

namespace nsfr {

namespace {

// A chord of a circle about the origin, at x = 1, with nodes at y = -1, 0
// and 1.
FaceGeometry Chord(bool exact) {
  return {std::vector<Point>(3, {1, 0, 0}), {1, 4, 1}, exact};
}

TEST(FindFlowThroughWall, AllowsForAChordButNotForAMeanFlow) {
  const std::vector<Point> turning = {{0.3, 1, 0}, {0, 1, 0}, {-0.3, 1, 0}};
  const std::vector<Point> blowing = {{0.1, 1, 0}, {0.1, 1, 0}, {0.11, 1, 0}};
  EXPECT_FALSE(FindFlowThroughWall(Chord(false), turning, 0));
  EXPECT_TRUE(FindFlowThroughWall(Chord(true), turning, 0));
  EXPECT_EQ(FindFlowThroughWall(Chord(false), blowing, 0), 2);
}

TEST(FindFlowThroughWall, FindsSuctionAndBlowingThatCancel) {
  const std::vector<Point> both = {{-1e-9, 0, 0}, {}, {1e-9, 0, 0}};
  EXPECT_TRUE(FindFlowThroughWall(Chord(false), both, 1e-12));
  EXPECT_FALSE(FindFlowThroughWall(Chord(false), both, 1e-8));
}

TEST(FindOutwardDirection, TakesOnlyVectorsThatEnter) {
  EXPECT_FALSE(FindOutwardDirection(Chord(true), {{-1e-3, 0, 0}, {-1, 9, 0}}));
  for (const Point& bad : {Point{}, Point{0, 1, 0}, Point{1, 0, 0}})
    EXPECT_EQ(FindOutwardDirection(Chord(true), {{-1, 0, 0}, bad}), 1);
}

}  // namespace

}  // namespace nsfr
