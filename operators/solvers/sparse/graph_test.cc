#include "operators/solvers/sparse/graph.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

using testing::ElementsAre;

// A tridiagonal matrix needs three products, whatever its size.
TEST(Graph, GroupsTheColumnsOfAChain) {
  Graph links;
  for (int i = 0; i < 6; ++i) links.Append({i + 1, i});
  const Graph chain = JoinCliques(7, links);
  EXPECT_THAT(chain[0], ElementsAre(0, 1));
  EXPECT_THAT(chain[3], ElementsAre(2, 3, 4));
  const Graph groups = ColourColumns(chain);
  ASSERT_EQ(groups.size(), 3);
  EXPECT_THAT(groups[0], ElementsAre(0, 3, 6));
  EXPECT_THAT(groups[2], ElementsAre(2, 5));
}

}  // namespace

}  // namespace nsfr
