#include "operators/diagnostics/statistics/time_means.h"

#include <cmath>
#include <numbers>

#include "gtest/gtest.h"
#include "mesh/mapped_box.h"
#include "operators/element/inputs.h"
#include "operators/stage/discretization.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// Two states of weights 1 and 3, whose pressures differ by a part in 1e9.
TEST(TimeMeans, WeighTheVelocityByTheDensityAndKeepAFaintSound) {
  const Box box(UnevenBox(2));
  const Scheme scheme = SampleScheme("euler", 2, 2);
  const Space space(box, scheme);
  Discretization discretization(space, {}, /*relaxed=*/false);
  const auto uniform = [&](const std::vector<double>& inputs) {
    return Sampled(
        space, [&](const Point&) { return StatesOfInputs(scheme, inputs); });
  };
  Field first = uniform({3, 1, 4, 1e5});
  Field second = uniform({1, 3, 0, 1e5 + 1e-4});
  TimeMeans means(discretization.schedule());
  means.Add(first, 0, 1);
  means.With(second, 0, 0.1);  // This must leave no trace.
  const MeanValues values = means.With(second, 0, 0.75);
  const std::vector<double> wanted = {1.5,      2, 2, 1e5 + 7.5e-5,
                                      1.875e-9, 1, 4, -2};
  ASSERT_EQ(MeanColumns(space.element()).count, wanted.size());
  for (size_t i = 0; i < values.size(); ++i)
    EXPECT_NEAR(values[i] / wanted[i % 8], 1, i % 8 == 4 ? 1e-6 : 1e-14);
}

// The mesh is bent and graded along x, but its rows stay level.
TEST(AverageOverGroups, TurnsAWaveAlongXIntoStresses) {
  constexpr double kTurn = 2 * std::numbers::pi;
  const MappedBox box(
      {.dimension = 2, .elements = {6, 3, 1}}, [](const Point& x) {
        return Point{
            x[0] + 0.05 * std::sin(kTurn * x[0]) * std::cos(kTurn * x[1]),
            x[1]};
      });
  for (const NodeSet nodes : kNodeSets) {
    const Scheme scheme = SampleScheme("euler", 2, 7, nodes);
    const Space space(box, scheme);
    Discretization discretization(space, {}, /*relaxed=*/false);
    Field state = Sampled(space, [&](const Point& x) {
      const double wave = std::sin(kTurn * x[0]);
      return StatesOfInputs(scheme,
                            {2, x[1] + wave, -x[1] * wave, 9 + 2 * wave});
    });
    MeanValues values = TimeMeans(discretization.schedule()).With(state, 0, 1);
    const NodeGroups rows =
        NodeGroups::Make(space, {true, false, false}).value();
    ASSERT_EQ(rows.size(), nodes == NodeSet::kGauss ? 24 : 22);
    const MeanValues means = AverageOverGroups(space.element(), rows, values);
    for (int row = 0; row < rows.size(); ++row) {
      const double y = rows.PlaceOf(row)[1];
      const std::vector<double> wanted = {2, y,   0,         9,
                                          2, 0.5, y * y / 2, -y / 2};
      for (int i = 0; i < 8; ++i)
        EXPECT_NEAR(means[8 * row + i], wanted[i], 1e-7);
    }
    EXPECT_FALSE(NodeGroups::Make(space, {false, true, false}).ok());
  }
}

}  // namespace

}  // namespace nsfr
