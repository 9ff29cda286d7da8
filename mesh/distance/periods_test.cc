#include "mesh/distance/periods.h"

#include <algorithm>

#include "gtest/gtest.h"
#include "mesh/box.h"

namespace nsfr {
namespace {

TEST(FindPeriods, GivesEachPeriodicAxisOnceEvenIfItHasOneElement) {
  const Box box({.dimension = 3,
                 .upper = {2, 3, 0.001},
                 .elements = {4, 3, 1},
                 .periodic = {true, false, true},
                 .warp = 0.05});
  std::vector<double> lengths;
  for (const Point& period : FindPeriods(box, {}))
    lengths.push_back(Distance(period));
  std::ranges::sort(lengths);
  ASSERT_EQ(lengths.size(), 2);
  EXPECT_NEAR(lengths[0], 0.001, 1e-15);
  EXPECT_NEAR(lengths[1], 2, 1e-15);
}

}  // namespace
}  // namespace nsfr
