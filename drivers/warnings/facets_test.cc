#include "drivers/warnings/facets.h"

#include <algorithm>
#include <cmath>

#include "drivers/case/domain.h"
#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"

namespace nsfr {
namespace {

// The greatest on the floor of a box with eight elements of width 1 along x.
double AngleOfFloor(const std::string& height, int dimension = 2) {
  const std::string box =
      dimension == 2 ? "lower: [0, 0] upper: [8, 9] elements: [8, 2] "
                       "map: ['x', 'y + height']"
                     : "lower: [0, 0, 0] upper: [8, 9, 2] elements: [8, 2, 2] "
                       "map: ['x + z/2', 'y + height', 'z']";
  const CaseFile file =
      SampleCase("let: 'height = " + height + "' physics { burgers {} } " +
                 "mesh { box { " + box + " } } initial { u: '0' } " +
                 "boundary { name: ['x_lower', 'x_upper', 'y_lower', "
                 "'y_upper'] far_field { u: '0' } } time { end: 1 }")
          .value();
  const Domain domain = MakeDomain(file, int64_t{1} << 30, {}).value();
  double greatest = 0;
  for (int64_t element = 0; element < domain.mesh->size(); ++element) {
    if (domain.mesh->Link(element, 2).is_boundary())
      greatest = std::max(greatest, FacetAngle(*domain.mesh, element, 2));
  }
  return greatest;
}

constexpr char kPolygon[] = "0.1*(abs(x - 3) + abs(x - 4))";

TEST(FacetAngle, IsThatOfCornersInARow) {
  EXPECT_NEAR(AngleOfFloor(kPolygon), std::atan(0.2), 1e-12);
  EXPECT_NEAR(AngleOfFloor("0.1*(abs(x - 3) + abs(x - 5))"), std::atan(0.2),
              1e-12);
  // The edges run along (1, 0, 2), so the slope across them is steeper.
  EXPECT_NEAR(AngleOfFloor(kPolygon, 3), std::atan(0.2 * std::sqrt(1.25)),
              1e-12);
}

TEST(FacetAngle, IsZeroForACurveALoneCornerAndSharpOnes) {
  for (const char* height : {"0.1*(x - 4)^2", "0.1*(abs(x - 2) + abs(x - 6))",
                             "abs(x - 3) - abs(x - 4)"})
    EXPECT_NEAR(AngleOfFloor(height), 0, 1e-12) << height;
}

}  // namespace
}  // namespace nsfr
