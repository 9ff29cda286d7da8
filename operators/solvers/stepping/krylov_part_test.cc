#include "operators/solvers/stepping/krylov_part.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

using ::testing::ElementsAre;

// Five values do not fill their quads.
TEST(KrylovPart, TakesAStepOfGramAndSchmidt) {
  KrylovPart part(5, 3);
  EXPECT_TRUE(part.empty());
  part.Append({0, 0, 0, 0, 1});
  part.Append({0.5, 0.5, 0.5, -0.5, 0});
  part.Append({1, 2, 3, 4, 5});
  EXPECT_THAT(part.Products(3), ElementsAre(5, 1, 55));
  part.Subtract({5, 1});
  part.ScaleNewest(2);
  EXPECT_THAT(part.Products(3), ElementsAre(0, 0, 4 * (55 - 25 - 1)));
  EXPECT_THAT(part.Products(1), ElementsAre(116));
  EXPECT_EQ(part.Newest(3), 9);
  EXPECT_EQ(part.Newest(4), 0);
}

}  // namespace

}  // namespace nsfr
