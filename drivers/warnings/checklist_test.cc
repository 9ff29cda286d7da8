#include "drivers/warnings/checklist.h"

#include <cmath>

#include "drivers/testing/sample_case.h"
#include "drivers/warnings/gas_survey.h"
#include "drivers/warnings/velocity_gradients.h"
#include "gtest/gtest.h"

namespace nsfr {
namespace {

// The density is 1 + x on [0, 2] x [0, 1], the velocity (y, 0) and the
// pressure 2.
std::unique_ptr<Simulation> Started(const std::vector<std::string>& overrides) {
  std::unique_ptr<Simulation> simulation =
      Simulation::Create(SampleCase(kGasCase, overrides).value()).value();
  EXPECT_TRUE(simulation->Start().ok());
  return simulation;
}

TEST(Checklist, WarnsOnceOnItsOccasionAndRemembersThat) {
  const auto simulation =
      Started({"boundary={name: ['x_lower', 'x_upper'] outflow {}}"});
  Checklist checklist;
  EXPECT_TRUE(checklist.Run(Occasion::kStart, *simulation).empty());
  const std::vector<std::string> found =
      checklist.Run(Occasion::kEnd, *simulation);
  ASSERT_EQ(found.size(), 1);
  EXPECT_TRUE(found[0].starts_with("100% of the flow through the outflow"));
  Checklist resumed(checklist.Save());
  EXPECT_EQ(resumed.warnings(), found);
  EXPECT_TRUE(resumed.Run(Occasion::kEnd, *simulation).empty());
}

TEST(GasSurvey, FindsRangesPlacesAndFlows) {
  const auto simulation =
      Started({"boundary={name: ['x_lower', 'x_upper'] pressure_outlet "
               "{pressure: '5'}}"});
  const GasSurvey survey(*simulation);
  EXPECT_NEAR(survey.FindRange(&GasNode::mach).most, std::sqrt(3 / 2.8), 1e-14);
  EXPECT_NEAR(survey.FindInitialRange(&GasNode::density).least, 1.25, 1e-14);
  const MeshMaximum fastest =
      survey.FindGreatest([&](Slot slot, int /*thread*/) {
        return survey.Mean(slot).density * survey.Mean(slot).speed();
      });
  EXPECT_NEAR(fastest.value, 2.75 * 0.75, 1e-14);
  EXPECT_TRUE(fastest.place.starts_with("near (1.75, 0.75)")) << fastest.place;
  const auto flows = survey.SumOverBoundaries(
      "pressure_outlet", 2, [](const GasBoundaryNode& node, double* parts) {
        parts[0] = node.area * node.gas.density *
                   Inner(node.gas.velocity, node.normal);
        parts[1] = node.area * node.Given("pressure").value_or(0);
      });
  EXPECT_NEAR(flows[0][0], -0.5, 1e-14);
  EXPECT_NEAR(flows[1][0], 1.5, 1e-14);
  EXPECT_NEAR(flows[1][1], 5, 1e-14);
}

TEST(VelocityGradients, AreExactForALinearFlowOnACurvedMesh) {
  const auto simulation = Started({"mesh.box.warp=0.05"});
  const Slot slot = simulation->space().batches().slots().back();
  Eigen::Matrix3d shear = Eigen::Matrix3d::Zero();
  shear(0, 1) = 1;
  for (const Eigen::Matrix3d& gradient : VelocityGradients(
           simulation->space(), slot, GasSurvey(*simulation).Nodes(slot)))
    EXPECT_LT((gradient - shear).norm(), 1e-12);
}

}  // namespace
}  // namespace nsfr
