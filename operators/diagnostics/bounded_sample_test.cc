#include "operators/diagnostics/bounded_sample.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "operators/element/inputs.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

auto Are(const std::vector<double>& values) {
  return testing::Pointwise(testing::DoubleNear(1e-13), values);
}

// The pressures at x = -1/2 and 1/2, of a gas at rest that has these at the
// nodes -1, 0 and 1.
std::vector<double> Pressures(double left, double middle, double right,
                              bool troubled) {
  const Scheme scheme = SampleScheme("euler", 1, 2, NodeSet::kLobatto);
  const std::vector<double> nodal =
      StatesOfInputs(scheme, {1, 0, left, 1, 0, middle, 1, 0, right});
  const std::vector<double> found = InputsOfStates(
      scheme,
      SampleGrid({-1, 0, 1}, 1, {-0.5, 0.5}).State(scheme, nodal, troubled));
  return {found[2], found[5]};
}

// At -1/2 the parabola weighs the nodes by 3/8, 3/4 and -1/8.
TEST(SampleGrid, TakesThePolynomialOnlyWhereItIsPhysical) {
  EXPECT_THAT(Pressures(1, 1, 5, /*troubled=*/false), Are({0.5, 2.5}));
  EXPECT_THAT(Pressures(1, 3, 41, /*troubled=*/false), Are({2, 17.5}));
}

TEST(SampleGrid, KeepsATroubledElementWithinTheRangeOfItsNodes) {
  EXPECT_THAT(Pressures(1, 1, 5, /*troubled=*/true), Are({1, 2.5}));
}

// The values are 1 + x + 10 y, which fall to -1 at the point (-7, 1/2).
TEST(SampleGrid, HasPointsOfItsOwnAlongEachAxisAndIsLevelBeyondTheNodes) {
  const SampleGrid grid({0, 1}, {{-7, 0.25}, {0.5}});
  const std::vector<double> nodal = {1, 2, 11, 12};
  EXPECT_THAT(grid.Polynomial(1, nodal), Are({-1, 6.25}));
  EXPECT_THAT(grid.Bounded(1, nodal, /*troubled=*/false,
                           [](auto value) { return value[0] > 0; }),
              Are({6, 6.25}));
  EXPECT_THAT(SampleGrid::At({0, 1}, 2, {0.25, 0.5}).Polynomial(1, nodal),
              Are({6.25}));
}

}  // namespace

}  // namespace nsfr
