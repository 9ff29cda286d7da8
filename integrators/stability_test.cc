#include "integrators/stability.h"

#include <cmath>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

// On the imaginary axis |R| = 1 at sqrt(3) for three stages and sqrt(8) for
// four. On the real axis the limits are roots of R(z) = -1, or of R(z) = 1 for
// RK4.
TEST(LongestStableStep, FindsTheEdgeOnEitherAxis) {
  EXPECT_NEAR(LongestStableStep(Ssprk3(), {{0, 1}}), std::sqrt(3), 1e-3);
  EXPECT_NEAR(LongestStableStep(Rk4(), {{0, -2}}), std::sqrt(8) / 2, 1e-3);
  EXPECT_NEAR(LongestStableStep(Heun(), {-1}), 2, 1e-3);
  EXPECT_NEAR(LongestStableStep(Rk4(), {-1, -0.1}), 2.7853, 1e-3);
}

// Heun's method has |R(iy)|^2 = 1 + y^4/4.
TEST(LongestStableStep, AllowsTheGrowthThatItIsGiven) {
  EXPECT_NEAR(LongestStableStep(Heun(), {{0, 1}}), std::pow(8e-6, 0.25), 1e-4);
  EXPECT_NEAR(LongestStableStep(Heun(), {{0, 1}}, std::sqrt(5) - 1), 2, 1e-3);
}

// First-order upwinding has the spectrum exp(i k) - 1. Its limit is the
// method's threshold factor, which is 2 for SSPRK43, and no less for a linear
// problem.
TEST(LongestStableStep, AllowsTheStrongStabilityStep) {
  std::vector<std::complex<double>> circle(64);
  for (int i = 0; i < 64; ++i) circle[i] = std::polar(1.0, i / 10.0) - 1.0;
  EXPECT_GT(LongestStableStep(Ssprk43(), circle), 1.999);
  EXPECT_NEAR(LongestStableStep(Heun(), circle), 1, 1e-3);
  EXPECT_TRUE(std::isinf(LongestStableStep(Heun(), {0})));
}

// Ketcheson, SIAM J. Sci. Comput. 30 (2008) 2113-2136.
TEST(MonotoneStepFactor, IsThePublishedOne) {
  EXPECT_NEAR(MonotoneStepFactor(Heun()), 1, 1e-6);
  EXPECT_NEAR(MonotoneStepFactor(Ssprk3()), 1, 1e-6);
  EXPECT_NEAR(MonotoneStepFactor(Rk4()), 1, 1e-6);
  EXPECT_NEAR(MonotoneStepFactor(Ssprk43()), 2, 1e-6);
  EXPECT_NEAR(MonotoneStepFactor(Ssprk104()), 6, 1e-6);
}

}  // namespace

}  // namespace nsfr
