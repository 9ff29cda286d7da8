#include "mesh/parallel/exact_sum.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>
#include <vector>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

double Total(const std::vector<double>& terms) {
  ExactSum sum;
  for (const double term : terms) sum.Add(term);
  return sum.Value();
}

TEST(ExactSum, LosesNothingToCancellationInAnyOrder) {
  std::mt19937 random(1);
  std::vector<double> terms = {-0.1};
  for (int exponent = -1070; exponent < 1020; exponent += 3) {
    const double term =
        std::ldexp(std::uniform_real_distribution(0.5, 1.0)(random), exponent);
    terms.insert(terms.end(), {term, -term});
  }
  for (int trial = 0; trial < 5; ++trial) {
    std::shuffle(terms.begin(), terms.end(), random);
    EXPECT_EQ(Total(terms), -0.1);
  }
}

TEST(ExactSum, KeepsEveryKindOfDouble) {
  using Limits = std::numeric_limits<double>;
  for (const double x :
       {0.0, Limits::denorm_min(), -Limits::min(), Limits::max(), 1.0 / 3}) {
    EXPECT_EQ(Total({x}), x);
  }
  EXPECT_TRUE(std::isnan(Total({1, Limits::infinity()})));
  EXPECT_TRUE(std::isnan(Total({Limits::quiet_NaN()})));
}

}  // namespace

}  // namespace nsfr
