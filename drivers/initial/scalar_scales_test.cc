#include "drivers/initial/scalar_scales.h"

#include <cmath>

#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"

namespace nsfr {
namespace {

ScalarScale ScaleOf(std::vector<std::string> overrides) {
  overrides.emplace_back("physics.euler.scalar={name: 'dye'}");
  const auto problem =
      Problem::Create(SampleCase(kGasCase, overrides).value(), {}).value();
  return FindScalarScales(*problem, problem->mesh())[0];
}

TEST(FindScalarScales, FindsAnExtremeBetweenTheNodes) {
  const ScalarScale scale =
      ScaleOf({"initial.scalar=['3 - (x - 0.77)^2 - (y - 0.31)^2']"});
  EXPECT_NEAR(scale.range.most, 3, 1e-9);
  EXPECT_NEAR(scale.range.least, 3 - 1.23 * 1.23 - 0.69 * 0.69, 1e-14);
  EXPECT_NEAR(scale.size, 3, 1e-9);
}

TEST(FindScalarScales, TakesInWhatEntersAtAnyTime) {
  const auto with_inlet = [](const std::string& scalar) {
    return ScaleOf({"initial.scalar=['0.5']",
                    "boundary={name: ['x_lower', 'x_upper'] total_inlet "
                    "{pressure: '3' temperature: '1' " +
                        scalar + "}}"})
        .range;
  };
  EXPECT_EQ(with_inlet("").least, 0);
  EXPECT_NEAR(with_inlet("scalar: '2 + y*sin(t/100)'").most, 3, 1e-12);
  EXPECT_EQ(with_inlet("scalar: 't'").least, 0);
  EXPECT_TRUE(std::isinf(with_inlet("scalar: 't'").most));
}

TEST(FindScalarScales, GivesASourceNoBounds) {
  const ScalarScale scale =
      ScaleOf({"initial.scalar=['1e-6']", "source.scalar=['-dye']"});
  EXPECT_TRUE(std::isinf(scale.range.least));
  EXPECT_EQ(scale.size, 1e-6);
}

}  // namespace
}  // namespace nsfr
