#include "flux/quantity.h"

#include <array>

#include "gtest/gtest.h"

namespace nsfr {
namespace {

TEST(Quantities, GiveEachOutputItsOwnRows) {
  const Layout layout(
      std::array{Input{.name = "wind", .per_axis = true},
                 Input{.name = "dye", .role = Role::kTransported}},
      2);
  const std::vector<Quantity> derived = {
      {"twice", kInProbes | kInRanges,
       [](const FlowPoint& point, double* out) { *out = 2 * point.state[0]; }}};
  const std::array state = {10.0, 0.0, 0.0};
  const std::array inputs = {1.0, 2.0, 3.0};
  const FlowPoint point = {state.data(), inputs.data()};

  std::vector<double> values;
  Quantities(layout, derived, 2, kInSnapshots).AppendValues(point, values);
  EXPECT_EQ(values, (std::vector<double>{1, 2, 0, 3}));

  const Quantities probes(layout, derived, 2, kInProbes);
  values.clear();
  probes.AppendColumns(point, values);
  EXPECT_EQ(values, (std::vector<double>{1, 2, 3, 20}));
  EXPECT_EQ(
      probes.ColumnNames("a_"),
      (std::vector<std::string>{"a_wind_x", "a_wind_y", "a_dye", "a_twice"}));
  EXPECT_EQ(Quantities(layout, derived, 2, kInSurfaces).ColumnNames(),
            (std::vector<std::string>{"wind_x", "wind_y", "dye"}));
}

}  // namespace
}  // namespace nsfr
