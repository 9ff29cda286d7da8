#include "operators/solvers/implicit/steady_flow.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

class SteadyFlowTest : public testing::Test {
 protected:
  void Make(const char* condition, const std::vector<double>& values = {}) {
    forcing_.boundaries.assign(
        2, SampleCondition(space_.scheme(), condition, values));
    discretization_.emplace(space_, forcing_, /*relaxed=*/false);
    flow_.emplace(*discretization_, plan_, StiffnessWeights{8, 0});
    Fill(kStateRegister, 2);
  }

  void Fill(Register index, double density) {
    (*discretization_)[index] = Sampled(space_, [&](const Point&) {
      return std::vector{density, 0.0, 0.0, 5.0};
    });
  }

  Box box_{WarpedChannel(2)};
  Space space_{box_, SampleScheme("euler", 2, 2)};
  Forcing forcing_;
  PreconditionerPlan plan_;
  std::optional<Discretization> discretization_;
  std::optional<SteadyFlow> flow_;
};

// Walls across x push on the gas, and let nothing else in or out.
TEST_F(SteadyFlowTest, FindsWhatWallsConserve) {
  Make("slip_wall");
  const std::vector<double> means = flow_->FindConservedMeans();
  EXPECT_NEAR(means[0], 2, 1e-14);
  EXPECT_TRUE(std::isnan(means[1]));
  EXPECT_EQ(means[2], 0);
  EXPECT_NEAR(means[3], 5, 1e-14);

  // Gas at rest is steady, but not with the wrong mass.
  flow_->Hold(means);
  EXPECT_LT(flow_->Residual().value().norm, 1e-14);
  Fill(kStateRegister, 2.2);
  EXPECT_GT(flow_->Residual().value().norm, 1e-4);
}

TEST_F(SteadyFlowTest, AFarFieldConservesNothing) {
  Make("far_field", {2, 0, 0, 2});
  for (const double mean : flow_->FindConservedMeans())
    EXPECT_TRUE(std::isnan(mean));
}

TEST_F(SteadyFlowTest, KeepsTheDensityPositive) {
  Make("slip_wall");
  const Register trial = flow_->NewRegister();
  Fill(trial, -1);
  flow_->Safeguard(kStateRegister, trial);
  EXPECT_NEAR((*discretization_)[trial].Get({0, 0})[0], 0.7 * 2, 1e-14);
}

}  // namespace

}  // namespace nsfr
