#include "operators/diagnostics/point_sampler.h"

#include "gtest/gtest.h"
#include "operators/element/inputs.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// A curved element holds a linear state exactly.
TEST(PointSampler, ReadsALinearStateAnywhereInAWarpedBox) {
  for (const int dimension : {1, 2, 3}) {
    const Box box(
        {.dimension = dimension,
         .elements = {3, dimension > 1 ? 3 : 1, dimension > 2 ? 2 : 1},
         .warp = 0.06});
    std::vector<Point> points = {
        {0.3, 0.61, 0.2}, {1, 1, 1}, {0, 0.5, 0.5}, {1.25, 0.4, 0.7}};
    for (Point& point : points)
      std::fill(point.begin() + dimension, point.end(), 0.0);
    const auto density = [](const Point& x) {
      return 1 + x[0] + 2 * x[1] + 3 * x[2];
    };
    for (const NodeSet nodes : kNodeSets) {
      const Scheme scheme = SampleScheme("euler", dimension, 3, nodes);
      const Space space(box, scheme);
      const Field state = Sampled(space, [&](const Point& x) {
        std::vector<double> inputs(dimension + 2, 0.5);
        inputs[0] = density(x);
        return StatesOfInputs(scheme, inputs);
      });
      PointSampler sampler(space, points);
      const std::vector<double> values = sampler.Sample(state);
      for (int i = 0; i < 3; ++i) {
        EXPECT_EQ(sampler.DistanceOf(i), 0);
        EXPECT_NEAR(values[i * (dimension + 2)], density(points[i]), 1e-12);
        EXPECT_NEAR(values[(i + 1) * (dimension + 2) - 1], 0.5, 1e-12);
      }
      EXPECT_NEAR(sampler.DistanceOf(3), 0.25, 1e-12);
    }
  }
}

}  // namespace

}  // namespace nsfr
