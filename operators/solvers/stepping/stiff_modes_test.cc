#include "operators/solvers/stepping/stiff_modes.h"

#include <algorithm>

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// Burgers' equation at u = 3, on elements of width 1.
StiffModes ModesOfUniformFlow(int64_t elements, int threads) {
  const Box box({.upper = {static_cast<double>(elements), 1, 1},
                 .elements = {elements, 1, 1}});
  const Scheme scheme = SampleScheme("burgers", 1, 1, NodeSet::kGauss);
  const Space space(box, scheme, {}, threads);
  Discretization discretization(space, {}, /*relaxed=*/false);
  space.ForEachElement(
      [&](Slot slot, int) {
        discretization[kStateRegister].Set(slot, {3, 3});
      },
      /*padding=*/true);
  discretization.inspection().EnableStiffness({{1, 0}});
  discretization.TakeState(/*limit=*/false);
  return FindStiffModes(space, discretization, 0);
}

// Upwind DG of degree 1 has its greatest eigenvalue at -6 u / h.
TEST(FindStiffModes, FindsTheEdgeOfTheSpectrumOnAnyNumberOfElements) {
  for (const int64_t elements : {1, 5, 200}) {
    const StiffModes modes = ModesOfUniformFlow(elements, 1);
    ASSERT_FALSE(modes.estimates.empty());
    double radius = 0;
    for (const auto z : modes.estimates.back())
      radius = std::max(radius, std::abs(z));
    // With more modes than iterations, Ritz values only approach it from
    // within.
    EXPECT_LT(radius, 18 + 1e-4) << elements;
    EXPECT_GT(radius, elements < 20 ? 18 - 1e-4 : 0.95 * 18) << elements;
    EXPECT_EQ(modes.estimates, ModesOfUniformFlow(elements, 3).estimates);
  }
}

TEST(FindStiffModes, CostsNothingWhereTheStiffElementsAreTooMany) {
  const StiffModes modes = ModesOfUniformFlow(90000, 1);
  EXPECT_TRUE(modes.estimates.empty());
  EXPECT_EQ(modes.evaluations, 0);
}

}  // namespace

}  // namespace nsfr
