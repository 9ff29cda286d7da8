#include "operators/stage/capturing/indicator.h"

#include <algorithm>
#include <cmath>

#include "basis/quadrature.h"
#include "gtest/gtest.h"
#include "operators/stage/capturing/shock_sensor.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// Of the one element of [-1, 1] along each axis.
double FactorOf(Scheme scheme,
                absl::FunctionRef<std::vector<double>(const Point&)> state) {
  scheme.shock_capturing = true;
  const Box box({.dimension = scheme.dimension, .lower = {-1, -1, -1}});
  const Space space(box, scheme);
  const Field field = Sampled(space, state);
  Indicator indicator(space);
  indicator.MeasureRange(field);
  return ShockSensor(space, indicator).Blending(field).Get({0, 0})[0];
}

// The polynomial of degree k has the mean square 1 / (2 k + 1).
TEST(Indicator, FollowsTheShareOfTheTopTwoModesAlongAnyAxis) {
  const double onset = 0.05 * std::pow(10, -1.8 * std::pow(5, 0.25));
  for (const NodeSet nodes : kNodeSets) {
    for (int axis = 0; axis < 3; ++axis) {
      for (const int k : {2, 3, 4}) {
        for (const double size : {0.01, 0.1, 0.8}) {
          const double energy = size * size / (2 * k + 1);
          const double wanted = std::clamp(
              0.4 * std::log10(energy / (1 + energy) / onset), 0.0, 1.0);
          const auto state = [&](const Point& x) -> std::vector<double> {
            return {7, 0, 0, 0, 1 + size * Legendre(k, x[axis])};
          };
          EXPECT_NEAR(FactorOf(SampleScheme("euler", 3, 4, nodes), state),
                      k == 2 ? 0 : wanted, 1e-12);
        }
      }
    }
  }
}

TEST(Indicator, MeasuresAScalarAgainstItsRange) {
  const Scheme scheme = SampleScheme("burgers", 1, 3);
  const auto step = [&](double base, double height) {
    return FactorOf(scheme, [&](const Point& x) {
      return std::vector{base + (x[0] > 0 ? height : 0)};
    });
  };
  EXPECT_GT(step(0, 1), 0.5);
  EXPECT_NEAR(step(100, -1e-3), step(0, 1), 1e-9);
  EXPECT_EQ(step(1, 1e-15), 0);
  EXPECT_EQ(step(0, 0), 0);
}

// The density and the pressure are level, so the indicator sees nothing.
TEST(BoundedProjection, TurnsAnOvershootingElementIntoFiniteVolumes) {
  for (const double speed : {0.1, 5.0}) {
    const auto state = [&](const Point& x) -> std::vector<double> {
      return {1, std::copysign(speed, x[0]), 1 + speed * speed / 2};
    };
    EXPECT_EQ(FactorOf(SampleScheme("euler", 1, 3), state), 0);
    EXPECT_EQ(FactorOf(SampleScheme("euler", 1, 1, NodeSet::kGauss), state),
              speed > 1 ? 1 : 0);
  }
}

}  // namespace

}  // namespace nsfr
