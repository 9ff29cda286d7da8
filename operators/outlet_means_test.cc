#include "operators/outlet_means.h"

#include "gtest/gtest.h"
#include "mesh/box.h"

namespace nsfr {

namespace {

// With density 1 + y and momentum (y^2, x), the integrals over x = 2 are by
// hand 3/2, 1/3 and 2. The warp leaves that side where it is.
TEST(OutletMeans, AreWeightedByAreaAndDensity) {
  for (const NodeSet nodes : {NodeSet::kLobatto, NodeSet::kGauss}) {
    const Box box({.dimension = 2,
                   .upper = {2, 1, 1},
                   .elements = {3, 11, 1},
                   .periodic = {false, true, true},
                   .warp = 0.02});
    Scheme scheme;
    scheme.dimension = 2;
    scheme.degree = 9;
    scheme.nodes = nodes;
    const Space space(box, scheme);
    Field state = space.NewState();
    space.ForEachElement([&](Slot slot, int /*thread*/) {
      std::vector<double> values;
      for (const auto& [x, y, z] : space.NodePoints(slot))
        values.insert(values.end(), {1 + y, y * y, x, 9});
      state.Set(slot, values);
    });
    OutletMeans means(space, {{BoundaryCondition::Kind::kSlipWall, {}},
                              {BoundaryCondition::Kind::kPressureOutlet, {}}});
    means.Measure(state);
    EXPECT_EQ(means.Of(0).velocity, Point{});
    EXPECT_NEAR(means.Of(1).velocity[0], 2.0 / 9, 1e-8);
    EXPECT_NEAR(means.Of(1).velocity[1], 4.0 / 3, 1e-8);
    EXPECT_NEAR(means.Of(1).outflow, 2.0 / 9, 1e-8);
  }
}

}  // namespace

}  // namespace nsfr
