#include "drivers/control/forcing_step.h"

#include <cmath>

#include "drivers/text/formula.h"
#include "gtest/gtest.h"
#include "mesh/box.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

class Sponges : public testing::Test {
 protected:
  ForcingStep Following(const char* strength, StepRule rule) {
    Formulas formulas;
    EXPECT_EQ(formulas.AddOutput(strength), absl::OkStatus());
    Forcing forcing;
    forcing.sponge = {
        .evaluate = {},
        .steady = formulas.steady(),
        .expression = std::make_shared<const Expression>(formulas.Compile())};
    return {space_, forcing, {.rule = rule}, 10};
  }

  Box box_{UnevenBox(1)};
  Space space_{box_, SampleScheme("euler", 1, 2)};
};

TEST_F(Sponges, RatesAreMeasuredAgainOnlyAfterASwitch) {
  EXPECT_TRUE(Following("x > 2", StepRule::kCfl).empty());
  ForcingStep step = Following("t > 2", StepRule::kCfl);
  EXPECT_EQ(step.TimeToMeasureRates(1.9), std::nullopt);
  EXPECT_GT(step.TimeToMeasureRates(2), 2);
}

TEST_F(Sponges, AFixedStepLandsOnASwitchAndWarnsOfAFastSine) {
  ForcingStep step = Following("t < 2 ? 1 : 1 + sin(50*t)", StepRule::kFixed);
  EXPECT_EQ(step.Bound(1.95, 0.1).next_switch, 2);
  EXPECT_TRUE(std::isinf(step.Bound(2, 0.01).longest));
  EXPECT_EQ(step.Warning(), std::nullopt);
  EXPECT_TRUE(std::isinf(step.Bound(3, 0.1).longest));
  EXPECT_TRUE(step.Warning().value_or("").starts_with(
      "the step 0.1 is too long for the sponge"));
}

TEST_F(Sponges, NoiseIsSampledWithAWarning) {
  ForcingStep step = Following("mod(43758*sin(1e5*t), 1)", StepRule::kStable);
  EXPECT_GT(step.Bound(1, 0.01).Reach(1), 0.01);
  EXPECT_NE(step.Warning().value_or("").find("noise"), std::string::npos);
}

TEST_F(Sponges, OnlyASeedThatAlwaysChangesGivesWhiteNoise) {
  EXPECT_TRUE(Following("random(7*t)", StepRule::kTolerance)
                  .Warning()
                  .value_or("")
                  .starts_with("the sponge draws new random numbers"));
  for (const char* held : {"random(floor(7*t))", "t*random()"})
    EXPECT_EQ(Following(held, StepRule::kStable).Warning(), std::nullopt);
}

}  // namespace

}  // namespace nsfr
