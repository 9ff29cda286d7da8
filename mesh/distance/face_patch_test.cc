#include "mesh/distance/face_patch.h"

#include <algorithm>
#include <cmath>
#include <random>

#include "basis/quadrature.h"
#include "gtest/gtest.h"

namespace nsfr {
namespace {

// A sheared and twisted face that is cubic, or its edge t = 0 in 2D.
Point Saddle(double s, double t) {
  return {s + 0.6 * t + 0.1 * s * s,
          0.3 * s * s - 0.2 * t * t + 0.1 * s * s * s, 0.5 * t + 0.1 * s * t};
}

std::vector<Point> SaddleAt(const std::vector<double>& places, int dimension) {
  std::vector<Point> points;
  for (const double t : dimension == 3 ? places : std::vector{0.0}) {
    for (const double s : places) points.push_back(Saddle(s, t));
  }
  return points;
}

// The least distance on ever finer grids around the best point so far.
double ByRefinedSamples(const Point& point, int dimension) {
  std::array<double, 3> best = {Distance(Saddle(0, 0), point), 0, 0};
  const int across = dimension == 3 ? 12 : 0;
  for (int round = 0; round < 17; ++round) {
    const double step = std::pow(3, -round) / 12;
    const std::array centre = best;
    for (int i = -12; i <= 12; ++i) {
      for (int j = -across; j <= across; ++j) {
        const double s = std::clamp(centre[1] + i * step, -1.0, 1.0);
        const double t = std::clamp(centre[2] + j * step, -1.0, 1.0);
        best = std::min(best, {Distance(Saddle(s, t), point), s, t});
      }
    }
  }
  return best[0];
}

TEST(FacePatches, FindTheDistanceThatDenseSamplesGive) {
  std::mt19937 random(1);
  std::uniform_real_distribution draw(-1.0, 1.0);
  for (const int dimension : {2, 3}) {
    for (const int count : {4, 16}) {
      const std::vector<double> nodes = LobattoRule(count).points;
      const FacePatches patches(dimension, nodes);
      const std::vector<Point> face = SaddleAt(nodes, dimension);
      for (int trial = 0; trial < 200; ++trial) {
        const Point point = {2 * draw(random), 0.6 * draw(random),
                             (dimension - 2) * draw(random)};
        EXPECT_NEAR(patches.DistanceTo(face, point),
                    ByRefinedSamples(point, dimension), 1e-10);
      }
    }
  }
}

// At s = 0.5 the curve has the tangent (1.1, 0.375).
TEST(FacePatches, KeepTheDigitsOfATinyDistance) {
  const std::vector<double> nodes = LobattoRule(4).points;
  const Point point = Moved(Saddle(0.5, 0), Normalized({-0.375, 1.1, 0}), 1e-9);
  EXPECT_NEAR(FacePatches(2, nodes).DistanceTo(SaddleAt(nodes, 2), point), 1e-9,
              1e-15);
}

// The tangents at the ends of the parabola y = 1 - x^2 meet at (0, 2).
TEST(FacePatches, GiveTheControlPointsOfAParabola) {
  const std::vector<Point> control =
      FacePatches(2, {-1, 0, 1})
          .ControlPoints({{-1, 0, 0}, {0, 1, 0}, {1, 0, 0}});
  EXPECT_LT(Distance(control[0], {-1, 0, 0}), 1e-15);
  EXPECT_LT(Distance(control[1], {0, 2, 0}), 1e-15);
  EXPECT_LT(Distance(control[2], {1, 0, 0}), 1e-15);
}

}  // namespace
}  // namespace nsfr
