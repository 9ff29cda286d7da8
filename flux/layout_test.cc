#include "flux/layout.h"

#include <array>

#include "gtest/gtest.h"

namespace nsfr {
namespace {

constexpr std::array kInputs = {
    Input{.name = "density", .role = Role::kDensity, .positive = true},
    Input{.name = "velocity", .role = Role::kMomentum, .per_axis = true},
    Input{.name = "pressure", .role = Role::kEnergy, .positive = true},
    Input{.name = "scalar", .role = Role::kTransported, .per_scalar = true}};

TEST(Layout, FindsTheEnergyByItsRoleWhateverFollowsIt) {
  const std::vector<std::string> names = {"dye", "smoke"};
  const Layout layout(kInputs, 2, names);
  EXPECT_EQ(layout.size(), 6);
  EXPECT_EQ(layout.density(), 0);
  EXPECT_EQ(layout.momentum(1), 2);
  EXPECT_EQ(layout.energy(), 3);
  ASSERT_EQ(layout.transported().size(), 2);
  EXPECT_EQ(layout.transported()[1].first, 5);
  EXPECT_EQ(
      layout.ComponentNames("p_"),
      (std::vector<std::string>{"p_density", "p_velocity_x", "p_velocity_y",
                                "p_pressure", "p_dye", "p_smoke"}));
}

TEST(Layout, OfOneVariableHasNoMomentum) {
  const Layout layout(std::array{Input{.name = "u"}}, 3);
  EXPECT_FALSE(layout.has_momentum());
  EXPECT_TRUE(layout.transported().empty());
  EXPECT_EQ(layout.RoleAt(0), Role::kOther);
}

}  // namespace
}  // namespace nsfr
