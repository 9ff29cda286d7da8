#include "operators/stage/source/source_kernels.h"

#include <algorithm>

#include "gtest/gtest.h"
#include "operators/stage/discretization.h"
#include "operators/stage/inspection/rate_limits.h"
#include "operators/stage/source/bulk_force.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// The right-hand side and the entropy rate of a uniform gas: density 2,
// velocity (3, -1).
class Sources : public testing::Test {
 protected:
  void ExpectRhs(Discretization& discretization,
                 const std::vector<double>& wanted, double entropy_rate) {
    discretization.Reserve(2);
    discretization[kStateRegister] = Sampled(space_, [](const Point&) {
      return std::vector{2.0, 6.0, -2.0, 15.0};
    });
    Stage stage = {};
    stage.weight = 1;
    stage.updates = {{1, {}, 1}};
    discretization.Evaluate(stage);
    for (const std::vector<double>& own :
         FromField(space_, discretization[1])) {
      for (size_t i = 0; i < own.size(); ++i)
        EXPECT_NEAR(own[i], wanted[i % 4], 1e-11);
    }
    EXPECT_NEAR(discretization.totals().Conclude().value().entropy_estimate,
                entropy_rate, 1e-12);
  }

  double RateOf(Discretization& discretization) {
    discretization.MeasureRates(0);
    return MeasuredStiffness(space_, *discretization.measured_rates(),
                             {.decay = 1}, {0, 0});
  }

  Box box_{{.dimension = 2, .elements = {3, 3, 1}, .warp = 0.05}};
  Space space_{box_, SampleScheme("euler", 2, 3)};
};

TEST_F(Sources, AUniformForceDoesWorkAndMakesNoEntropy) {
  Discretization discretization(
      space_, {.boundaries = {}, .source = {}, .bulk_velocity = Point{}}, true);
  discretization.schedule().Get<BulkForce>().set_force({0.5, 2});
  ExpectRhs(discretization, {0, 0.5, 2, -0.5}, 0);
}

// Heat q changes the entropy by -(gamma - 1) q rho / P, and here P = rho.
TEST_F(Sources, ASpongeDrawsTowardsItsStateAtItsRate) {
  const PointFunction sponge = {
      [](const Point&, double, double* values) {
        std::ranges::copy(std::array{7.0, 2.0, 3.0, -1.0, 2.4}, values);
      },
      5};
  Discretization discretization(
      space_, {.boundaries = {}, .source = {}, .sponge = sponge}, true);
  ExpectRhs(discretization, {0, 0, 0, 7}, -2.8);
  EXPECT_EQ(RateOf(discretization), 7);
}

TEST_F(Sources, ADragSeesTheStateAndASwitchHasNoRate) {
  const StateFunction drag = {
      [](const Point&, double, const double* u, double* values) {
        std::ranges::copy(
            std::array{0.0, -4 * u[1], 0.0, u[0] < 2 ? 1.0 : -72.0}, values);
      }};
  Discretization discretization(
      space_, {.boundaries = {}, .source = {}, .state_source = drag}, true);
  ExpectRhs(discretization, {0, -24, 0, -72}, 0);
  EXPECT_NEAR(RateOf(discretization), 5 * 4, 1e-6);  // It counts five times.
}

}  // namespace

}  // namespace nsfr
