#include "drivers/simulation/iteration_error.h"

#include "gtest/gtest.h"

namespace nsfr {
namespace {

double RemainingAfter(const std::vector<double>& sizes, double noise = 0) {
  IterationErrorEstimate settling;
  for (const double size : sizes) settling.Record({{size, noise}});
  return settling.remaining;
}

TEST(IterationErrorEstimate, NothingHasSettledUntilTheChangesShrink) {
  EXPECT_EQ(RemainingAfter({}), 1);
  EXPECT_EQ(RemainingAfter({2}), 1);
  EXPECT_EQ(RemainingAfter({2, 1e-9, 1e-8}), 1);
}

TEST(IterationErrorEstimate, AFastFallLeavesItsLastChange) {
  EXPECT_DOUBLE_EQ(RemainingAfter({2, 1e-2, 1e-6}), 5e-7);
}

TEST(IterationErrorEstimate, ASlowFallLeavesTheRestOfItsSeries) {
  // The terms after 0.99e-4, at a ratio of 0.99, add up to 99 times it.
  EXPECT_NEAR(RemainingAfter({1, 1e-4, 0.99e-4}), 99 * 0.99e-4, 1e-12);
}

TEST(IterationErrorEstimate, NoiseDoesNotCount) {
  EXPECT_EQ(RemainingAfter({1e-13, 2e-13}, 1e-12), 0);
}

TEST(IterationErrorEstimate, TheLeastSettledAnswerCounts) {
  IterationErrorEstimate settling;
  settling.Record({{1, 0}, {100, 0}});
  settling.Record({{1e-6, 0}, {1, 0}});
  EXPECT_DOUBLE_EQ(settling.remaining, 0.01);
}

}  // namespace
}  // namespace nsfr
