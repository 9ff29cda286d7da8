#include "drivers/control/bulk_control.h"

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

TEST(BulkControl, KnowsWhichAxisWallsClose) {
  const Box box(WarpedChannel(2));
  const Space space(box, SampleScheme("euler", 2, 3));
  Discretization discretization(
      space,
      {.boundaries =
           std::vector(2, SampleCondition(space.scheme(), "slip_wall")),
       .source = {},
       .bulk_velocity = Point{}},
      /*relaxed=*/false);
  EXPECT_EQ(BulkControl(space, discretization, {1, 1}).BlockedAxis(), 0);
  EXPECT_EQ(BulkControl(space, discretization, {0, 1}).BlockedAxis(),
            std::nullopt);
}

TEST(BulkControl, MeetsTheDragAndMakesUpWhatIsMissing) {
  const Box box(UnevenBox(1));
  const Space space(box, SampleScheme("euler", 1, 2));
  const PointFunction drag = {[](const Point&, double, double* values) {
                                values[0] = values[2] = 0;
                                values[1] = -0.7;
                              },
                              3};
  Discretization discretization(
      space, {.boundaries = {}, .source = drag, .bulk_velocity = Point{}},
      /*relaxed=*/false);
  const auto set_momentum = [&](double momentum) {
    discretization[kStateRegister] = Sampled(space, [&](const Point&) {
      return std::vector{2.0, momentum, 50.0};
    });
  };
  set_momentum(0);
  BulkControl control(space, discretization, {3});
  control.AdjustInitialState();
  EXPECT_NEAR(discretization[kStateRegister].Get({0, 0})[2], 59, 1e-12);
  control.Start();
  control.SetForce(0.1);
  EXPECT_NEAR(control.force()[0], 0.7, 1e-11);
  // The drag proves greater by 0.2, and 0.02 is missing.
  set_momentum(5.98);
  control.MeasureDrag(0.1);
  control.SetForce(0.5);
  EXPECT_NEAR(control.force()[0], 0.9 + 0.04, 1e-11);
}

}  // namespace

}  // namespace nsfr
