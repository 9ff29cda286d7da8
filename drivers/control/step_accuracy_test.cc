#include "drivers/control/step_accuracy.h"

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

// A scalar is plus or minus its amplitude on each half of a line, so that is
// its variation too. Each step is 1 long.
struct Step {
  double amplitude;
  double error;
};

std::string WarningAfter(const std::vector<Step>& steps, double viscosity) {
  const Box box({.dimension = 1, .elements = {2, 1, 1}});
  const Space space(box, SampleScheme("burgers", 1, 2, NodeSet::kGauss,
                                      {{"viscosity", viscosity}}));
  const auto state = [&](double amplitude) {
    return ToField(space,
                   {std::vector(3, amplitude), std::vector(3, -amplitude)});
  };
  Field field = state(2e-6);
  StepAccuracy accuracy(space, field);
  accuracy.Start();
  StepperState progress = {.dt = 1};
  for (const auto& [amplitude, error] : steps) {
    progress.time = static_cast<double>(++progress.steps);
    field = state(amplitude);
    accuracy.Judge(progress, error);
  }
  SavedValues saved;
  accuracy.Save(saved);
  StepAccuracy resumed(space, field);
  resumed.Resume(saved);
  EXPECT_EQ(resumed.Warning(), accuracy.Warning());
  return accuracy.Warning().value_or("");
}

TEST(StepAccuracy, WeighsTheErrorAgainstTheFlowAndNotTheState) {
  EXPECT_EQ(WarningAfter({{2e-6, 2e-9}, {2e-6, 2e-9}}, 0), "");
  const std::string warning = WarningAfter({{2e-6, 2e-9}, {2e-6, 2e-7}}, 0);
  for (const char* part : {"t = 2 ", " 10% ", "time.tolerance=1e-10"})
    EXPECT_NE(warning.find(part), std::string::npos) << warning;
}

TEST(StepAccuracy, ForgivesASteadyEndUnlessTheStepsDampedTheFlow) {
  EXPECT_EQ(WarningAfter({{2e-6, 2e-7}, {2e-6, 0}}, 0), "");
  EXPECT_EQ(WarningAfter({{2e-7, 2e-7}, {0, 0}}, 1), "");
  EXPECT_NE(WarningAfter({{2e-7, 2e-7}, {0, 0}}, 0), "");
}

}  // namespace

}  // namespace nsfr
