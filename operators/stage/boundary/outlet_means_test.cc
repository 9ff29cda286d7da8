#include "operators/stage/boundary/outlet_means.h"

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// By hand, for density 1 + y and momentum (y^2, x): on the side x = 2 the mass
// is 3/2 and the outflow 1/3, and the last elements have a mean x of 5/3.
TEST(OutletMeans, AreWeightedByAreaAndDensity) {
  for (const NodeSet nodes : {NodeSet::kLobatto, NodeSet::kGauss}) {
    const Box box({.dimension = 2,
                   .upper = {2, 1, 1},
                   .elements = {3, 11, 1},
                   .periodic = {false, true, true}});
    const Scheme scheme = SampleScheme("euler", 2, 2, nodes);
    const Space space(box, scheme);
    Field state = space.NewState();
    space.ForEachElement([&](Slot slot, int /*thread*/) {
      std::vector<double> values;
      for (const auto& [x, y, z] : space.NodePoints(slot))
        values.insert(values.end(), {1 + y, y * y, x, 9});
      state.Set(slot, values);
    });
    OutletMeans means(space, {SampleCondition(scheme, "slip_wall"),
                              SampleCondition(scheme, "pressure_outlet")});
    means.Measure(state);
    EXPECT_EQ(means.Of(0).velocity, Point{});
    EXPECT_NEAR(means.Of(1).velocity[0], 2.0 / 9, 1e-14);
    EXPECT_NEAR(means.Of(1).velocity[1], 10.0 / 9, 1e-14);
    EXPECT_NEAR(means.Of(1).spreading, 0, 1e-14);
  }
}

// Two faces carry huge momenta that cancel, and the other two carry 1.
TEST(OutletMeans, LoseNothingToRounding) {
  const Box box(
      {.dimension = 2, .elements = {1, 4, 1}, .periodic = {false, true, true}});
  const Scheme scheme = SampleScheme("euler", 2, 1, NodeSet::kGauss);
  const Space space(box, scheme);
  const Field state = Sampled(space, [](const Point& x) {
    const std::array momenta = {1e30, 1.0, -1e30, 1.0};
    return std::vector{1.0, 0.0, momenta[static_cast<int>(4 * x[1])], 9.0};
  });
  OutletMeans means(space, {SampleCondition(scheme, "slip_wall"),
                            SampleCondition(scheme, "pressure_outlet")});
  means.Measure(state);
  EXPECT_NEAR(means.Of(1).velocity[1], 0.5, 1e-14);
}

}  // namespace

}  // namespace nsfr
