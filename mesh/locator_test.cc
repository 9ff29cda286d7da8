#include "mesh/locator.h"

#include <cmath>
#include <numbers>

#include "basis/quadrature.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

// Twelve thin sectors of the ring between radii 1 and 1.01, and twelve out
// to 2.
Locator Ring() {
  const std::vector<double> nodes = LobattoRule(9).points;
  std::vector<double> coordinates;
  for (int element = 0; element < 24; ++element) {
    for (const double around : nodes) {
      for (const double out : nodes) {
        const double radius =
            element < 12 ? 1.005 + 0.005 * out : 1.505 + 0.495 * out;
        const double angle =
            (element + (around + 1) / 2) * std::numbers::pi / 6;
        coordinates.insert(coordinates.end(), {radius * std::cos(angle),
                                               radius * std::sin(angle)});
      }
    }
  }
  return {2, nodes, coordinates};
}

Point Polar(double radius, double sectors) {
  const double angle = sectors * std::numbers::pi / 6;
  return {radius * std::cos(angle), radius * std::sin(angle)};
}

TEST(Locator, FindsThePlaceInAThinCurvedElement) {
  const Locator ring = Ring();
  for (int sector = 0; sector < 12; ++sector) {
    const Location place = ring.Find(Polar(1.009, sector + 0.3));
    EXPECT_EQ(place.element, sector);
    EXPECT_EQ(place.distance, 0);
    EXPECT_NEAR(place.reference[0], 0.8, 1e-8);
    EXPECT_NEAR(place.reference[1], -0.4, 1e-8);
  }
}

TEST(Locator, GivesAPointOnAFaceToTheFirstElement) {
  EXPECT_EQ(Ring().Find(Polar(1.5, 5)).element, 16);
}

TEST(Locator, MeasuresTheDistanceOfAPointOutside) {
  const Locator ring = Ring();
  for (const double radius : {0.2, 0.999, 2.001, 3.0, 50.0}) {
    const Location place = ring.Find(Polar(radius, 7.62));
    EXPECT_EQ(place.element, radius < 1 ? 7 : 19);
    EXPECT_NEAR(place.distance, radius < 1 ? 1 - radius : radius - 2, 1e-7);
  }
  EXPECT_TRUE(std::isinf(Locator(2, {-1, 1}, {}).Find({}).distance));
}

}  // namespace

}  // namespace nsfr
