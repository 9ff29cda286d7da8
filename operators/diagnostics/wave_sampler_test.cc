#include "operators/diagnostics/wave_sampler.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// The greatest of u = 1 - x^2 - y^2 - z^2 lies between the nodes, at a point of
// Gauss's rule of 5. The waves of Burgers' equation are sqrt(3) times as fast.
TEST(WaveSampler, FindsAPeakBetweenTheNodes) {
  const Box box(
      {.dimension = 3, .lower = {-0.5, -0.5, -0.5}, .upper = {0.5, 0.5, 0.5}});
  const Space space(box, SampleScheme("burgers", 3, 3));
  const Field state = Sampled(
      space, [](const Point& x) { return std::vector{1 - Inner(x, x)}; });
  EXPECT_NEAR(WaveSampler(space, 1).GreatestRate(state), std::sqrt(3), 1e-14);
}

}  // namespace

}  // namespace nsfr
