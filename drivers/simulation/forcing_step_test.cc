#include "drivers/simulation/forcing_step.h"

#include <cmath>

#include "gtest/gtest.h"
#include "mesh/box.h"

namespace nsfr {

namespace {

double StepFor(double (*formula)(const Point& x, double time),
               bool on_boundary) {
  const Box box(
      {.dimension = 2, .elements = {9, 7, 1}, .periodic = {true, false, true}});
  Forcing forcing = {std::vector<BoundaryCondition>(2), {}};
  PointFunction& function =
      on_boundary ? forcing.boundaries[1].values : forcing.source;
  function = {[=](const Point& x, double time, double* values) {
                values[1] = formula(x, time);
              },
              /*size=*/2, /*steady=*/false};
  return ForcingStep(box, forcing, 10, 4);
}

// At order 4 a sine may turn by 0.01^(1/4), and steps come in ratios of 1.62.
TEST(ForcingStep, ResolvesAFaintSineOnALargeMean) {
  for (const bool on_boundary : {false, true}) {
    const double step = StepFor(
        [](const Point& x, double t) {
          return 5 * x[0] + 1e-8 * x[1] * std::sin(700 * t);
        },
        on_boundary);
    EXPECT_LT(700 * step, 0.32);
    EXPECT_GT(700 * step, 0.32 / 1.65);
  }
}

TEST(ForcingStep, IgnoresAMovingJump) {
  EXPECT_GT(
      StepFor([](const Point& x, double t) { return x[0] < t / 9 ? 8.0 : 1.0; },
              true),
      0.5);
}

}  // namespace

}  // namespace nsfr
