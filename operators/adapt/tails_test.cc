#include "operators/adapt/tails.h"

#include <cmath>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "mesh/box.h"
#include "mesh/testing/forests.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

// On [-1, 1] the Legendre polynomial of degree k has the mean square 1 / (2 k +
// 1).
TEST(Tails, AreThoseOfTheTopTwoModes) {
  const Box box({.dimension = 2, .lower = {-1, -1}});
  for (const NodeSet nodes : kNodeSets) {
    const Space space(box, SampleScheme("burgers", 2, 3, nodes));
    const auto tail_of = [&](double cubic, double quadratic) {
      return Tails(space, {{2}, 2})
          .OfElements(Sampled(space, [&](const Point& x) {
            return std::vector{5 + x[0] + cubic * Legendre(3, x[1]) * x[0] +
                               quadratic * Legendre(2, x[0])};
          }))[0];
    };
    EXPECT_NEAR(tail_of(0.1, 0.01), 0.05 / std::sqrt(21), 1e-14);
    EXPECT_NEAR(tail_of(1e-4, 0.2), std::pow(0.1 / std::sqrt(5), 1.5), 1e-14);
  }
}

TEST(Tails, OfAFaintWaveDoNotDependOnItsAmplitude) {
  const Box box({.elements = {4, 1, 1}});
  const Space space(box, SampleScheme("euler", 1, 3));
  const auto tail_of = [&](double amplitude) {
    const Field state = ToField(
        space, SampledInputs(space, [&](const Point& x) {
          return std::vector{1 + amplitude * std::sin(9 * x[0]), 0.0, 1.0};
        }));
    return Tails(space, VariationOf(space, state)).OfElements(state)[1];
  };
  EXPECT_GT(tail_of(1e-3), 1e-3);
  EXPECT_NEAR(tail_of(1e-5) / tail_of(1e-3), 1, 1e-2);
  EXPECT_LT(tail_of(1e-14), 1e-7);
}

TEST(VariationOf, GivesEachVariableItsRangeDownToAHundredthOfTheGreatest) {
  const Box box({.elements = {4, 1, 1}});
  const Space space(box, SampleScheme("euler", 1, 3));
  const Field state =
      ToField(space, SampledInputs(space, [](const Point& x) {
                return std::vector{1 - 0.2 * x[0], 0.0, 1 - 0.01 * x[0]};
              }));
  const auto near = [](const std::vector<double>& ranges) {
    return testing::Pointwise(testing::DoubleNear(1e-14), ranges);
  };
  EXPECT_THAT(VariationOf(space, state).ranges, near({0.2, 0.002, 0.01}));
  EXPECT_THAT(VariationOf(space, state, 3).ranges, near({0.2, 0.03, 0.03}));
}

TEST(Tails, OfAParentAreThoseOfThePolynomialThatItsChildrenShare) {
  const Box box({.dimension = 2, .lower = {-1, -1}});
  const auto mesh = RandomForest(box, 3, 1);
  const Space space(*mesh, SampleScheme("burgers", 2, 3));
  const Field state = Sampled(
      space, [](const Point& x) { return std::vector{Legendre(3, x[1])}; });
  EXPECT_NEAR(Tails(space, {{1}, 1}).OfParents(state, {0})[0], 1 / std::sqrt(7),
              1e-14);
}

}  // namespace
}  // namespace nsfr
