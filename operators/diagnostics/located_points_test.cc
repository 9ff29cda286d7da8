#include "operators/diagnostics/located_points.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

TEST(LocatedPoints, ReturnsValuesInTheGivenOrderWithNanOutside) {
  const Box box({.dimension = 1, .elements = {4, 1, 1}});
  const Space space(box, SampleScheme("burgers", 1, 2));
  const LocatedPoints points(space, {{0.875}, {1.25}, {0.25}, {0.8125}});
  EXPECT_EQ(points.DistanceOf(0), 0);
  EXPECT_NEAR(points.DistanceOf(1), 0.25, 1e-14);
  std::vector<double> own;
  for (const ElementPoints& element : points.elements()) {
    for (const Point& reference : element.references)
      own.insert(own.end(), {static_cast<double>(space.FileIndex(element.slot)),
                             reference[0]});
  }
  const std::vector<double> all = points.Collect(2, own);
  // The point on a face is at the upper end of the first element.
  const std::array<double, 8> wanted = {3, 0, NAN, NAN, 0, 1, 3, -0.5};
  for (const int i : {0, 1, 4, 5, 6, 7}) EXPECT_NEAR(all[i], wanted[i], 1e-13);
  EXPECT_TRUE(std::isnan(all[2]) && std::isnan(all[3]));
}

}  // namespace

}  // namespace nsfr
