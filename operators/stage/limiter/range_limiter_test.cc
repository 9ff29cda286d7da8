#include "operators/stage/limiter/range_limiter.h"

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "operators/pass/schedule.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

// Two nodes of equal weight, with the densities 1 and 3.
std::vector<double> Limited(double first, double second) {
  const Box box({});
  Scheme scheme =
      SampleScheme("euler", 1, 1, NodeSet::kLobatto, {{"scalar", 1}});
  scheme.scalars = {{{0, 1}}};
  const Space space(box, scheme);
  StagePlan plan(space.element());
  plan.Add<RangeLimiter>();
  Field state = ToField(space, {{1, 0, 5, first, 3, 0, 5, 3 * second}});
  Schedule(space, {}, plan)
      .RunOnNewState({.registers = {&state, 1}, .new_state = &state},
                     [](const Visit&) {});
  const std::vector<double> u = state.Get({0, 0});
  EXPECT_EQ(u[0], 1);
  EXPECT_EQ(u[6], 5);
  return {u[3], u[7] / 3};
}

TEST(RangeLimiter, ConservesTheScalarAndStopsAtTheBound) {
  EXPECT_EQ(Limited(0.25, 1), (std::vector{0.25, 1.0}));
  // The mean is 0.25, and half of each departure from it remains.
  EXPECT_NEAR(Limited(-0.25, 5.0 / 12)[0], 0, 1e-15);
  EXPECT_NEAR(Limited(-0.25, 5.0 / 12)[1], 1.0 / 3, 1e-15);
  EXPECT_EQ(Limited(0.5, 1.5), (std::vector{1.25, 1.25}));
}

}  // namespace
}  // namespace nsfr
