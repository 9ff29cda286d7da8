#include "mesh/forest/leaves.h"

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "mesh/testing/on_ranks.h"

namespace nsfr {
namespace {

// The curve visits the roots 0, 1, 4, 5 of the file first.
TEST(FileIndices, PutTheLeavesOfARootInItsPlace) {
  const Box box({.dimension = 2, .elements = {4, 2, 1}});
  Roots roots(box, 1);
  Leaves leaves = UnrefinedLeaves(box, {});
  const Octant split = leaves[2];
  leaves.erase(leaves.begin() + 2);
  leaves.insert(leaves.begin() + 2, {split.Child(0), split.Child(1),
                                     split.Child(2), split.Child(3)});
  EXPECT_EQ(FileIndices(roots, {}, leaves),
            (std::vector<int64_t>{0, 1, 4, 5, 6, 7, 8, 2, 3, 9, 10}));
}

TEST(LeavesFromFileOrder, TakesOnlyLeavesThatFillTheRoots) {
  const Box box({.elements = {2, 1, 1}});
  const Octant second = {.root = 1};
  EXPECT_EQ(
      LeavesFromFileOrder(box, {}, {second.Child(1), {}, second.Child(0)}),
      (Leaves{{}, second.Child(0), second.Child(1)}));
  EXPECT_FALSE(LeavesFromFileOrder(box, {}, {{}, second.Child(0)}));
  EXPECT_FALSE(LeavesFromFileOrder(box, {}, {{}, second, second.Child(1)}));
  EXPECT_FALSE(LeavesFromFileOrder(box, {}, {{}, second, {.root = 2}}));
}

// Equal thirds of four families of four would cut at the leaves 5 and 10.
TEST(Repartition, KeepsAFamilyOnOneRank) {
  OnRanks(3, [](const Communicator& ranks) {
    Leaves leaves;
    for (int i = 0; ranks.rank() == 1 && i < 16; ++i)
      leaves.push_back(Octant{.root = i / 4}.Child(i % 4));
    EXPECT_EQ(Repartition(
                  2, ranks, [](int64_t) { return 1; }, leaves)
                  .cuts(),
              (std::vector<int64_t>{0, 4, 8, 16}));
    EXPECT_EQ(leaves.front(), Octant{.root = ranks.rank()}.Child(0));
  });
}

}  // namespace
}  // namespace nsfr
