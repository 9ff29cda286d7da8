#include "drivers/case/boundary_mach.h"

#include <cmath>

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

Scheme AllSpeed() {
  Scheme scheme = SampleScheme("euler", 2, 1, NodeSet::kLobatto,
                               {{"gas_gamma", 1.4}, {"gas_constant", 1}});
  scheme.dissipation = Dissipation::kAllSpeed;
  scheme.shock_capturing = true;
  return scheme;
}

Scheme Between(const BoundaryCondition& first, const BoundaryCondition& last,
               Scheme scheme = AllSpeed()) {
  FitToBoundaryMach(Box(WarpedChannel(2)), {{first, last}, {}}, {}, scheme);
  return scheme;
}

// The speed of sound is 1.
BoundaryCondition Stream(double mach) {
  return SampleCondition(AllSpeed(), "far_field",
                         {1.4, 0.6 * mach, 0.8 * mach, 1});
}

TEST(BoundaryMach, ScalesASlowStreamAlone) {
  EXPECT_DOUBLE_EQ(Between(Stream(0.01), Stream(0)).low_mach_factor, 0.03);
  for (const double mach : {0.0, 1e-16, 0.5})
    EXPECT_EQ(Between(Stream(mach), Stream(mach)).low_mach_factor, 1);
  BoundaryCondition sound = Stream(0.01);
  sound.values.steady = false;
  EXPECT_EQ(Between(Stream(0.01), sound).low_mach_factor, 1);
  Scheme roe = AllSpeed();
  roe.dissipation = Dissipation::kRoe;
  EXPECT_EQ(Between(Stream(0.01), Stream(0.01), roe).low_mach_factor, 1);
}

TEST(BoundaryMach, FindsTheSpeedThatAPressureDrives) {
  // At Mach 0.01 the total pressure is 1 + 0.7 M^2.
  const Scheme scheme =
      Between(SampleCondition(AllSpeed(), "total_inlet", {1.00007, 1, 1, 0}),
              SampleCondition(AllSpeed(), "pressure_outlet", {1, 1}));
  EXPECT_NEAR(scheme.low_mach_factor, 0.03, 1e-9);
}

TEST(BoundaryMach, KeepsMoreDampingForAHeatedGasOnGaussNodes) {
  Scheme gauss = AllSpeed();
  gauss.node_set = NodeSet::kGauss;
  for (const auto& [warmer, factor] :
       {std::pair{1.0, 0.03}, {1.1, 0.1}, {2.0, 0.3}}) {
    const BoundaryCondition wall =
        SampleCondition(gauss, "no_slip_wall", {0, 0, warmer / 1.4});
    EXPECT_NEAR(Between(Stream(0.01), wall, gauss).low_mach_factor, factor,
                1e-12);
  }
}

TEST(BoundaryMach, GivesAFastStreamLaxFriedrichsFaces) {
  EXPECT_EQ(Between(Stream(3), Stream(3)).dissipation,
            Dissipation::kLaxFriedrichs);
  EXPECT_EQ(Between(Stream(3), Stream(0.5)).dissipation,
            Dissipation::kAllSpeed);
}

}  // namespace
}  // namespace nsfr
