#include "drivers/output/flow_sample.h"

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

TEST(FlowSampler, GivesEachQuantityOfEveryEquationAtEvenPoints) {
  const BoxShape shape = UnevenBox(2);
  const Box box(shape);
  for (const Equation& equation : SampleEquations(2)) {
    const Scheme scheme = {
        .dimension = 2, .equation = equation, .node_set = NodeSet::kGauss};
    const Space space(box, scheme);
    size_t width = 0;
    for (const VtuArray& array : FlowSampler(space).Arrays())
      width += array.components;
    const std::vector<double> values = FlowSampler(space).Sample(
        ToField(space, NoisyState(scheme, shape, 0)), {0, 0});
    ASSERT_EQ(values.size(), 16 * width) << equation.traits->title;
    EXPECT_NEAR(values[width], -1 + 2.0 / 9, 1e-14);
    EXPECT_NEAR(values[width + 3], 1, 1e-14);
  }
}

// The line through the two Gauss nodes is negative at the lower end.
TEST(FlowSampler, ShowsNoNegativeDensityWithOrWithoutTheLimiter) {
  const Box box({});
  for (const bool limiter : {false, true}) {
    Scheme scheme = SampleScheme("euler", 1, 1, NodeSet::kGauss);
    scheme.limiter = limiter;
    const Space space(box, scheme);
    const double density = FlowSampler(space).Sample(
        ToField(space, {{0.1, 0, 1, 1.1, 0, 1}}), {0, 0})[3];
    EXPECT_NEAR(density, 0.1, 1e-14);
  }
}

}  // namespace

}  // namespace nsfr
