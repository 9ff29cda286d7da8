#include "operators/diagnostics/plane_cut.h"

#include <cmath>

#include "gtest/gtest.h"
#include "mesh/cross.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// The area of a cut in 3D, of which each point must be in the plane and each
// triangle must face along the normal.
double AreaOfCut(const Space& space, const Point& origin, const Point& normal) {
  const PlaneCut cut(space, origin, normal, 3);
  for (const Point& point : cut.points())
    EXPECT_NEAR(Inner(Offset(origin, point), normal), 0, 1e-13);
  double area = 0;
  for (size_t i = 0; i < cut.corners().size(); i += 3) {
    const auto corner = [&](int k) {
      return cut.points()[cut.corners()[i + k]];
    };
    const double own =
        Inner(Cross(Offset(corner(0), corner(1)), Offset(corner(0), corner(2))),
              Normalized(normal)) /
        2;
    EXPECT_GE(own, 0);
    area += own;
  }
  EXPECT_EQ(cut.empty(), area == 0);
  return area;
}

TEST(PlaneCut, CoversEachSectionOfACubeOnce) {
  for (const double warp : {0.0, 0.05}) {
    const Box box({.dimension = 3, .elements = {4, 4, 3}, .warp = warp});
    const Space space(box, SampleScheme("burgers", 3, 3));
    // Within elements, on their faces, and on both periodic sides.
    for (const double x : {0.4, 0.5, 0.0, 1.0}) {
      EXPECT_NEAR(AreaOfCut(space, {x, 0, 0}, {1, 0, 0}), 1, 1e-12) << x;
      EXPECT_NEAR(AreaOfCut(space, {x, 0, 0}, {-2, 0, 0}), 1, 1e-12) << x;
    }
    // Through edges, and the regular hexagon.
    EXPECT_NEAR(AreaOfCut(space, {}, {1, -1, 0}), std::sqrt(2), 1e-12);
    EXPECT_NEAR(AreaOfCut(space, {0.5, 0.5, 0.5}, {1, 1, 1}),
                0.75 * std::sqrt(3), 1e-12);
    EXPECT_EQ(AreaOfCut(space, {1.001, 0, 0}, {1, 0, 0}), 0);
    EXPECT_EQ(AreaOfCut(space, {}, {1, 1, 0}), 0);
  }
}

TEST(PlaneCut, GivesSegmentsIn2D) {
  const Box box({.dimension = 2, .elements = {4, 3, 1}, .warp = 0.05});
  const Space space(box, SampleScheme("burgers", 2, 4));
  const PlaneCut cut(space, {0, 0.25}, {-1, 2}, 4);
  double length = 0;
  for (size_t i = 0; i < cut.corners().size(); i += 2)
    length += Distance(cut.points()[cut.corners()[i]],
                       cut.points()[cut.corners()[i + 1]]);
  EXPECT_NEAR(length, std::sqrt(1.25), 1e-12);
}

}  // namespace

}  // namespace nsfr
