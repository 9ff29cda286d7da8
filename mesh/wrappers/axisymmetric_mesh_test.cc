#include "mesh/wrappers/axisymmetric_mesh.h"

#include <numbers>

#include "gmock/gmock.h"
#include "mesh/box.h"
#include "mesh/wrappers/face_survey.h"

namespace nsfr {

namespace {

AxisymmetricMesh Tube(double inner_radius, bool periodic_radius = false) {
  return AxisymmetricMesh(
      std::make_unique<Box>(BoxShape{.dimension = 2,
                                     .lower = {0, inner_radius},
                                     .upper = {5, 3},
                                     .periodic = {true, periodic_radius}}));
}

TEST(AxisymmetricMesh, HasTheAreasOfTheWholeBody) {
  EXPECT_NEAR(AreaOfFace(Tube(1), 0, 0).area, 8 * std::numbers::pi, 1e-13);
  EXPECT_NEAR(AreaOfFace(Tube(1), 0, 3).area, 30 * std::numbers::pi, 1e-13);
  EXPECT_TRUE(RadialExtentOf(Tube(0), 0, 2).is_on_axis());
  EXPECT_TRUE(RadialExtentOf(Tube(0), 0, 0).touches_axis());
  EXPECT_FALSE(RadialExtentOf(Tube(0), 0, 0).is_on_axis());
}

TEST(CheckRadii, RefusesANegativeRadiusAndAPeriodAcrossTheAxis) {
  EXPECT_EQ(CheckRadii(Tube(-1e-12), {}), absl::OkStatus());
  EXPECT_THAT(CheckRadii(Tube(-0.25), {}).ToString(),
              testing::HasSubstr("is -0.25 at (0, -0.25)"));
  EXPECT_THAT(CheckRadii(Tube(1, true), {}).ToString(),
              testing::HasSubstr("(0, 1) is periodic with (0, 3)"));
}

}  // namespace

}  // namespace nsfr
