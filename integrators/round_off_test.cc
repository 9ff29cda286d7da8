#include "integrators/round_off.h"

#include <cmath>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

// Euler's method has |R|^2 = 1 - |z| (L - |z|) along a ray whose limit is L. So
// at the fraction f of that limit its noise is sqrt(f / (1 - f)).
TEST(RoundOffLimitedStepFraction, MatchesTheClosedFormOfEulersMethod) {
  const Tableau euler = {
      .order = 1, .a = {{}}, .b = {1}, .embedded_order = 0, .embedded_b = {0}};
  EXPECT_NEAR(RoundOffLimitedStepFraction(euler, 1), 0.5, 0.015);
  EXPECT_NEAR(RoundOffLimitedStepFraction(euler, 2), 0.8, 0.015);
}

}  // namespace

}  // namespace nsfr
