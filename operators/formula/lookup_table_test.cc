#include "operators/formula/lookup_table.h"

#include <cmath>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

TEST(LookupTable, IsLinearBetweenUnevenKnotsAndNothingBeyondThem) {
  const LookupTable table("f", {{0, 1, 5}}, {2, 4, 0});
  const auto at = [&](double x) { return table.At(&x); };
  EXPECT_EQ(at(0.5), 3);
  EXPECT_EQ(at(2), 3);
  EXPECT_EQ(at(5), 0);
  EXPECT_EQ(at(5.00001), 0);
  EXPECT_TRUE(std::isnan(at(5.001)));
  EXPECT_TRUE(std::isnan(at(-0.001)));
  const auto [value, slopes] = table.Over({{0.5, 4}});
  EXPECT_EQ(value.lower, 1);
  EXPECT_EQ(value.upper, 4);
  EXPECT_EQ(slopes[0], 2);
}

TEST(LookupTable, ReproducesAFunctionThatIsLinearInEachArgument) {
  const auto exact = [](double x, double y, double z) {
    return x * y * z + x - 2 * y + 3 * z;
  };
  const std::vector<std::vector<double>> knots = {
      {0, 1, 3}, {-1, 2}, {0, 2, 3, 7}};
  std::vector<double> values;
  for (const double z : knots[2]) {
    for (const double y : knots[1]) {
      for (const double x : knots[0]) values.push_back(exact(x, y, z));
    }
  }
  EXPECT_NEAR(
      LookupTable("f", knots, values).At(std::array{2.2, 0.3, 4.1}.data()),
      exact(2.2, 0.3, 4.1), 1e-13);
}

}  // namespace

}  // namespace nsfr
