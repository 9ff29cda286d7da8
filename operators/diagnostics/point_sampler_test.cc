#include "operators/diagnostics/point_sampler.h"

#include "gtest/gtest.h"
#include "operators/diagnostics/located_points.h"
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
    std::vector<Point> points = {{0.3, 0.61, 0.2}, {1, 1, 1}, {0, 0.5, 0.5}};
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
      const LocatedPoints located(space, points);
      PointSampler sampler(space, located.elements(), kInProbes);
      const std::vector<double> values =
          located.Collect(sampler.width(), sampler.Sample(state));
      for (int i = 0; i < 3; ++i) {
        EXPECT_NEAR(values[i * (dimension + 2)], density(points[i]), 1e-12);
        EXPECT_NEAR(values[(i + 1) * (dimension + 2) - 1], 0.5, 1e-12);
      }
    }
  }
}

TEST(PointSampler, FindsTheVorticityOfALinearFlowInEachOrderOfItsSums) {
  const Box box({.dimension = 3, .elements = {2, 2, 2}, .warp = 0.06});
  for (const int degree : {2, 3}) {
    const Scheme scheme = SampleScheme("euler", 3, degree, NodeSet::kGauss);
    const Space space(box, scheme);
    const Field state = Sampled(space, [&](const Point& x) {
      return StatesOfInputs(scheme, {2, 2 * x[2], 3 * x[0], x[1], 100});
    });
    for (int axis = 0; axis < 3; ++axis) {
      ElementPoints points = {space.batches().slots()[5],
                              {{0.1, 0.2, 0.3}, {0.4, 0.5, 0.6}, {0.1, 0.5, 1}},
                              /*are_in_a_plane=*/true};
      for (Point& reference : points.references) reference[axis] = -0.7;
      PointSampler sampler(space, {points}, kInSlices);
      const std::vector<std::string> names = sampler.quantities().ColumnNames();
      const auto first =
          std::ranges::find(names, "vorticity_x") - names.begin();
      const std::vector<double>& values = sampler.Sample(state);
      for (int i = 0; i < 9; ++i)
        EXPECT_NEAR(values[i / 3 * sampler.width() + first + i % 3], 1 + i % 3,
                    1e-12);
    }
  }
}

}  // namespace

}  // namespace nsfr
