// The HLL flux of a gas, against its definition.
#include <cmath>

#include "gtest/gtest.h"

#include "flux/gas/euler-inl.h"
#include "flux/hll-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// Sound has the speeds 1 and 2 in the two gases, and the normal has length 3.
double MassFlux(double velocity) {
  const auto gas = [&](double density) {
    return Euler<1>::MakePrimitive(Splat(density), {Splat(velocity)}, Splat(1));
  };
  return hn::GetLane(HllFlux(Euler<1>({}), gas(1.4), gas(0.35),
                             GeneralNormal<1>{{Splat(3)}})[0]
                         .lanes);
}

TEST(Hll, TakesTheUpstreamFluxOfSupersonicFlow) {
  EXPECT_NEAR(MassFlux(2.5), 3 * 1.4 * 2.5, 1e-14);
  EXPECT_NEAR(MassFlux(-2.5), -3 * 0.35 * 2.5, 1e-14);
}

TEST(Hll, AveragesTheFanBetweenTheExtremeSpeeds) {
  // At a velocity of 1 they are -1 and 3.
  EXPECT_NEAR(MassFlux(1), 3 * (3 * 1.4 + 0.35 - 3 * (0.35 - 1.4)) / 4, 1e-14);
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
