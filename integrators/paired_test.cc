#include "integrators/paired.h"

#include <cmath>
#include <numbers>
#include <numeric>

#include "gtest/gtest.h"
#include "integrators/runge_kutta.h"
#include "integrators/stability.h"

namespace nsfr {

namespace {

double Dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

std::vector<double> Times(const Tableau& tableau,
                          const std::vector<double>& values) {
  std::vector<double> product;
  product.reserve(tableau.a.size());
  for (const std::vector<double>& row : tableau.a)
    product.push_back(Dot(row, values));
  return product;
}

// With common times and weights, these are all the conditions on a mixture too.
TEST(PairedMethods, ShareTheirTimesAndWeightsAndHaveThirdOrder) {
  for (const int most : {6, 12}) {
    const std::vector<Tableau> members = PairedMethods(most);
    const std::vector ones(most, 1.0);
    const std::vector<double> times = Times(members[0], ones);
    std::vector<double> squares = times;
    for (double& time : squares) time *= time;
    int stages = most;
    for (const Tableau& member : members) {
      EXPECT_EQ(RhsEvaluations(member), stages);
      stages /= 2;
      EXPECT_EQ(member.b, members[0].b);
      for (int i = 0; i < most; ++i)
        EXPECT_NEAR(Times(member, ones)[i], times[i], 1e-15);
      EXPECT_EQ(Dot(member.b, ones), 1);
      EXPECT_NEAR(Dot(member.b, times), 1.0 / 2, 1e-15);
      EXPECT_NEAR(Dot(member.b, squares), 1.0 / 3, 1e-15);
      EXPECT_NEAR(Dot(member.b, Times(member, times)), 1.0 / 6, 1e-15);
      EXPECT_NEAR(Dot(member.embedded_b, times), 1.0 / 2, 1e-15);
    }
    EXPECT_EQ(stages, 1);
  }
}

// Upwind differences have their eigenvalues on this circle.
TEST(PairedMethods, GoFurtherForEachStageThanTheDefaultMethod) {
  std::vector<std::complex<double>> circle;
  for (int i = 0; i <= 50; ++i)
    circle.push_back(std::polar(1.0, std::numbers::pi * i / 50) - 1.0);
  const double usual = LongestStableStep(Ssprk104(), circle) / 10;
  EXPECT_GT(LongestStableStep(PairedMethods(12)[0], circle) / 12, usual);
}

TEST(PairedMethods, NeedNoMoreRegistersThanOneMethod) {
  const std::vector<Tableau> members = PairedMethods(12);
  for (const Tableau& member : members)
    EXPECT_EQ(RungeKutta(member, true, false).registers(), 4);
}

}  // namespace

}  // namespace nsfr
