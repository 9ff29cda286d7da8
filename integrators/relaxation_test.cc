#include "integrators/relaxation.h"

#include <cmath>
#include <limits>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

// r = gamma (exp(gamma) - exp(root)), with no entropy beyond `edge`.
struct Curve {
  EntropySample operator()(double gamma) {
    ++evaluations;
    if (gamma > edge) return {std::numeric_limits<double>::quiet_NaN(), 0, 1};
    return {size * gamma * std::exp(gamma),
            size * (1 + gamma) * std::exp(gamma), 1};
  }

  std::optional<double> Solve(Relaxation method, double root,
                              double guess = 1) {
    const auto entropy = [this](double gamma) { return (*this)(gamma); };
    return FindRelaxation(method,
                          {entropy, size * std::exp(root), guess, 0.1, 2});
  }

  double size = 1;
  double edge = 100;
  int evaluations = 0;
};

class RootFinder : public testing::TestWithParam<Relaxation> {};

TEST_P(RootFinder, FindsRootsNearAndFarFromOne) {
  for (const double root : {1.0, 1.0001, 0.8, 1.4, 0.2, 1.9}) {
    EXPECT_NEAR(Curve().Solve(GetParam(), root).value_or(0), root, 1e-9);
  }
}

TEST_P(RootFinder, FindsARootBeforeStatesThatAreNotPhysical) {
  EXPECT_NEAR(Curve{.edge = 0.8}.Solve(GetParam(), 0.7).value_or(0), 0.7, 1e-9);
}

TEST_P(RootFinder, StopsAtTheNoiseOfSinglePrecision) {
  int samples = 0;
  const auto entropy = [&](double gamma) {
    const double noise = ++samples % 2 == 0 ? 1e-10 : -1e-10;
    return EntropySample{1e-7 * gamma * gamma + noise, 2e-7 * gamma, 1, 1e-9};
  };
  EXPECT_NEAR(
      FindRelaxation(GetParam(), {entropy, 1.1e-7, 1, 0.5, 1.5}).value_or(0),
      1.1, 0.01);
  EXPECT_LE(samples, 3);
}

TEST_P(RootFinder, SaysWhenThereIsNoAcceptableRoot) {
  EXPECT_FALSE(Curve().Solve(GetParam(), 0.05));
  EXPECT_FALSE(Curve().Solve(GetParam(), 2.5));
  EXPECT_FALSE(Curve{.edge = 0.8}.Solve(GetParam(), 1));
}

TEST_P(RootFinder, TakesOneWhereAllIsRoundOff) {
  EXPECT_EQ(Curve{.size = 1e-18}.Solve(GetParam(), 1.3, 1.1), 1);
}

INSTANTIATE_TEST_SUITE_P(Methods, RootFinder,
                         testing::Values(Relaxation::kNewton,
                                         Relaxation::kSecant));

TEST(Newton, NeedsTwoPassesFromAGoodGuess) {
  Curve curve = {.size = 1e-6};
  EXPECT_NEAR(curve.Solve(Relaxation::kNewton, 1.001).value_or(0), 1.001,
              1e-11);
  EXPECT_LE(curve.evaluations, 2);
}

TEST(DissipativeRelaxation, NeverLengthensAStep) {
  const auto entropy = [](double gamma) { return Curve()(gamma); };
  EXPECT_EQ(FindDissipativeRelaxation({entropy, std::exp(1.3), 1, 0.5, 1.5}),
            1);
  EXPECT_NEAR(FindDissipativeRelaxation({entropy, std::exp(0.8), 1, 0.5, 1.5})
                  .value_or(0),
              0.8, 1e-12);
}

}  // namespace

}  // namespace nsfr
