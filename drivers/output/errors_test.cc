#include "drivers/output/errors.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// On [0, 2] x [0, 1], the density is wrong by 3 and the pressure by x.
TEST(MeasureErrors, GivesTheNormsOfEachScalarOfTheState) {
  const Box box({.dimension = 2, .upper = {2, 1, 1}, .elements = {3, 2, 1}});
  const Space space(box, SampleScheme("euler", 2, 2, NodeSet::kGauss));
  const Field state = Sampled(space, [](const Point& x) {
    return std::vector{4.0, 4.0, 0.0, 2 + (1 + x[0]) / 0.4};
  });
  const PointFunction exact = {[](const Point&, double time, double* values) {
                                 std::fill_n(values, 4, time);
                               },
                               4};
  const pb::Errors errors = MeasureErrors(space, state, exact, 1);
  EXPECT_NEAR(errors.density().l1(), 6, 1e-13);
  EXPECT_NEAR(errors.density().linf(), 3, 1e-13);
  EXPECT_NEAR(errors.pressure().l1(), 2, 1e-13);
  EXPECT_NEAR(errors.pressure().l2(), std::sqrt(8.0 / 3), 1e-13);
  EXPECT_FALSE(errors.has_u());
}

}  // namespace

}  // namespace nsfr
