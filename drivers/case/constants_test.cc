#include "drivers/case/constants.h"

#include <map>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

using Values = std::map<std::string, double>;

Values ValuesOf(const pb::Physics& physics) {
  Values values;
  for (const Formulas::Constant& constant : ConstantsOf(physics)) {
    if (constant.value) values[constant.name] = *constant.value;
  }
  return values;
}

TEST(ConstantsOf, GivesThoseThatThePhysicsHas) {
  pb::Physics physics;
  physics.mutable_burgers();
  EXPECT_EQ(ValuesOf(physics), Values());
  physics.mutable_euler();
  EXPECT_EQ(ValuesOf(physics),
            (Values{{"gas_gamma", 1.4}, {"gas_constant", 1}}));
  pb::NavierStokes& gas = *physics.mutable_navier_stokes();
  gas.set_gas_gamma(2);
  gas.set_viscosity(3);
  EXPECT_EQ(ValuesOf(physics), (Values{{"gas_gamma", 2}}));
  gas.set_reynolds(50);
  gas.set_mach(0.25);
  EXPECT_EQ(ValuesOf(physics), (Values{{"gas_gamma", 2},
                                       {"gas_constant", 8},
                                       {"mach", 0.25},
                                       {"reynolds", 50}}));
}

}  // namespace

}  // namespace nsfr
