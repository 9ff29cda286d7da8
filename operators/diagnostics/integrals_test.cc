#include "operators/diagnostics/integrals.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// On the unit cube, for density 2, velocity (-y, x, x) and pressure 3. The
// vorticity is (0, -1, 2).
TEST(Integrals, AreThoseOfALinearFlowOnStraightAndCurvedElements) {
  for (const NodeSet nodes : kNodeSets) {
    for (const double warp : {0.0, 0.03}) {
      const Box box({.dimension = 3, .elements = {3, 3, 3}, .warp = warp});
      const Space space(box, SampleScheme("euler", 3, 7, nodes));
      const Field state = Sampled(space, [](const Point& x) {
        return std::vector{2.0, -2 * x[1], 2 * x[0], 2 * x[0],
                           7.5 + x[1] * x[1] + 2 * x[0] * x[0]};
      });
      for (const int extra_points : {0, 2}) {
        const Totals totals = Integrals(space, extra_points).Measure(state);
        const double close =
            warp == 0 ? 1e-13 : 1e-6;  // The warp is no polynomial.
        EXPECT_NEAR(totals.mass, 2, close);
        EXPECT_NEAR(totals.entropy, -2 * std::log(3 / std::pow(2, 1.4)), close);
        EXPECT_NEAR(totals.means[0], 1, close);
        EXPECT_NEAR(totals.means[1], 5, close);
      }
    }
  }
}

// The parabola through the densities 1, 1 and 41 is negative near x = 1/4.
// With a momentum of 1, Simpson's rule gives the mean of 1 / (2 rho).
TEST(Integrals, KeepToTheNodesWhereTheDensityDipsBelowZero) {
  const Box box({});
  const Space space(box, SampleScheme("euler", 1, 2, NodeSet::kLobatto));
  const Field state = ToField(space, {{1, 1, 9, 1, 1, 9, 41, 1, 9}});
  EXPECT_NEAR(Integrals(space, 4).Measure(state).means[0], (5 + 1.0 / 41) / 12,
              1e-14);
}

// For u = x on [-1, 1], the norm of M gives 1/3, and K adds c / 2.
TEST(Integrals, GiveAQuadraticEntropyInBothNorms) {
  const Box box({.lower = {-1, 0, 0}});
  Scheme scheme = SampleScheme("burgers", 1, 1, NodeSet::kGauss);
  scheme.correction = 0.5;
  const Space space(box, scheme);
  const Totals totals = Integrals(space, 0).Measure(
      Sampled(space, [](const Point& x) { return std::vector{x[0]}; }));
  EXPECT_NEAR(totals.l2_entropy, 1.0 / 3, 1e-15);
  EXPECT_NEAR(totals.entropy, 1.0 / 3 + 0.25, 1e-15);
  EXPECT_NEAR(totals.means[0], 1.0 / 6, 1e-15);
}

}  // namespace

}  // namespace nsfr
