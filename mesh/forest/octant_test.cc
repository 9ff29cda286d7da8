#include "mesh/forest/octant.h"

#include "gtest/gtest.h"

namespace nsfr {
namespace {

TEST(Octant, HasTheIndicesThatItWasMadeFrom) {
  const Octant octant = Octant::At(7, kMaxLevel, {5, (1 << kMaxLevel) - 1, 12});
  EXPECT_EQ(octant.Indices(), (std::array{5, (1 << kMaxLevel) - 1, 12}));
  EXPECT_EQ(octant.child_index(), 3);
  EXPECT_EQ(octant.Parent().Indices(),
            (std::array{2, (1 << (kMaxLevel - 1)) - 1, 6}));
  EXPECT_EQ(octant.Parent().Child(3), octant);
  EXPECT_TRUE(octant.TouchesRootFace(3));
  EXPECT_FALSE(octant.TouchesRootFace(2));
}

TEST(Octant, FindsItsNeighboursWithinTheRoot) {
  const Octant octant = Octant::At(0, 3, {3, 4, 1});
  EXPECT_EQ(octant.Across(1, {}), Octant::At(0, 3, {4, 4, 1}));
  EXPECT_EQ(octant.Across(2, {}), Octant::At(0, 3, {3, 3, 1}));
  EXPECT_EQ(octant.Across(4, {}), Octant::At(0, 3, {3, 4, 0}));
}

// On the face the octant is at (y, z) = (4, 1). Swapped that is (1, 4), and
// with the first reversed (6, 4), which are x and z of the other root.
TEST(Octant, FindsItsNeighbourInATurnedRoot) {
  EXPECT_EQ(Octant::At(0, 3, {7, 4, 1})
                .Across(1, {.element = 9, .face = 3, .orientation = 5}),
            Octant::At(9, 3, {6, 7, 4}));
}

}  // namespace
}  // namespace nsfr
