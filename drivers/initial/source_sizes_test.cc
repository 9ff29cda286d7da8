#include "drivers/initial/source_sizes.h"

#include "drivers/initial/scalar_scales.h"
#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

// The gas is at rest with P = 4 rho in a box of length 2, so the crossing time
// is 1.
std::vector<ScalarScale> ScalesWith(const std::string& sources) {
  const auto problem =
      Problem::Create(
          SampleCase(kGasCase,
                     {"physics={euler {scalar {name: 'a'} scalar {name: 'b'}}}",
                      "initial.scalar=['0', '0']", "source.scalar=" + sources})
              .value(),
          {})
          .value();
  const Space space(problem->mesh(), problem->scheme);
  const Field state = Sampled(space, [](const Point& /*x*/) {
    return std::vector<double>{2, 0, 0, 20, 0, 0};
  });
  std::vector<ScalarScale> scales = FindScalarScales(*problem, problem->mesh());
  FindSourceSizes(*problem, space, state, scales);
  return scales;
}

TEST(FindSourceSizes, TakesWhatASourceAddsWhileSoundCrosses) {
  const std::vector<ScalarScale> scales = ScalesWith("['-6e-12*y', '2e-9*t']");
  EXPECT_NEAR(scales[0].size, 3e-12, 1e-24);
  EXPECT_NEAR(scales[1].size, 1e-9, 1e-21);
}

TEST(FindSourceSizes, FollowsAChainOfFastReactions) {
  const std::vector<ScalarScale> scales =
      ScalesWith("['1e5*b', '1e-3 - 1e6*b']");
  EXPECT_LE(scales[1].size, 1e-9);
  EXPECT_GE(scales[1].size, 1e-9 / 4);
  EXPECT_EQ(scales[0].size, scales[1].size);
}

}  // namespace
}  // namespace nsfr
