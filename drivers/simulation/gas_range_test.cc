#include "drivers/simulation/gas_range.h"

#include <cmath>

#include "gtest/gtest.h"
#include "mesh/box.h"

namespace nsfr {

namespace {

// By hand: with g = 2 the two nodes have P / rho = 1 and 8, and Mach 0 and 1/2.
// With no constant, Sutherland's law is the root of the temperature.
TEST(GasRange, CoversTheNodesAndRaisesADoubtPastAFactorOfTen) {
  const Box box({});
  Scheme scheme;
  scheme.degree = 1;
  for (const double reference : {2.0, 1.0}) {
    scheme.fluid = {.gas_gamma = 2,
                    .viscosity = 3,
                    .temperature_unit = 2,
                    .sutherland = true,
                    .reference_temperature = reference,
                    .sutherland_ratio = 0};
    const Space space(box, scheme);
    Field state = space.NewState();
    state.Set({0, 0}, {1, 0, 1, 2, -4, 20});
    const GasRange range = MeasureGasRange(space, state);
    EXPECT_EQ(range.mach.least, 0);
    EXPECT_DOUBLE_EQ(range.mach.most, 0.5);
    EXPECT_DOUBLE_EQ(range.temperature.least, 2);
    EXPECT_DOUBLE_EQ(range.viscosity.most, 3 * std::sqrt(16 / reference));
    EXPECT_EQ(DoubtViscosityLaw(space, state).has_value(), reference == 1);
  }
}

}  // namespace

}  // namespace nsfr
