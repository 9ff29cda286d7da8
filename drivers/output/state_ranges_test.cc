#include "drivers/output/state_ranges.h"

#include <cmath>

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// By hand: with g = 2 the two nodes have P / rho = 1 and 8, and Mach 0 and 1/2.
// With no constant, Sutherland's law is the root of the temperature.
TEST(MeasureRanges, CoversTheNodes) {
  const Box box({});
  for (const double reference : {2.0, 1.0}) {
    const Scheme scheme = SampleScheme("navier_stokes", 1, 1, NodeSet::kLobatto,
                                       {{"gas_gamma", 2},
                                        {"viscosity", 3},
                                        {"gas_constant", 0.5},
                                        {"reference_temperature", reference},
                                        {"sutherland_temperature", 0}});
    const Space space(box, scheme);
    Field state = space.NewState();
    state.Set({0, 0}, {1, 0, 1, 2, -4, 20});
    const std::vector<Range> ranges = MeasureRanges(space, state);
    EXPECT_EQ(ranges[0].least, 0);
    EXPECT_DOUBLE_EQ(ranges[0].most, 0.5);
    EXPECT_DOUBLE_EQ(ranges[1].least, 2);
    EXPECT_DOUBLE_EQ(ranges[2].most, 3 * std::sqrt(16 / reference));
  }
}

}  // namespace

}  // namespace nsfr
