#include "basis/quadrature.h"

#include <cmath>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

// The error in the integral of x^power.
double Error(const Quadrature& rule, int power) {
  double sum = power % 2 == 0 ? -2.0 / (power + 1) : 0;
  for (size_t i = 0; i < rule.points.size(); ++i) {
    sum += rule.weights[i] * std::pow(rule.points[i], power);
  }
  return std::abs(sum);
}

TEST(Quadrature, GaussIsExactToItsDegree) {
  for (int n = 1; n <= 36; ++n) {
    for (int power = 0; power < 2 * n; ++power) {
      EXPECT_LT(Error(GaussRule(n), power), 2e-15) << n << " " << power;
    }
  }
  EXPECT_GT(Error(GaussRule(4), 8), 1e-3);
}

TEST(Quadrature, LobattoIsExactToItsDegreeAndHasBothEnds) {
  for (int n = 2; n <= 16; ++n) {
    const Quadrature rule = LobattoRule(n);
    EXPECT_EQ(rule.points.front(), -1);
    EXPECT_EQ(rule.points.back(), 1);
    for (int power = 0; power < 2 * n - 2; ++power) {
      EXPECT_LT(Error(rule, power), 2e-15) << n << " " << power;
    }
  }
}

}  // namespace

}  // namespace nsfr
