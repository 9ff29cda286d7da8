#include "gtest/gtest.h"

#include "flux/burgers-inl.h"
#include "flux/testing/sample_settings.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

double RoeFlux(double left, double right) {
  SampleSettings settings("burgers", {});
  const Burgers<1> burgers{BurgersModel(settings)};
  const Real term =
      burgers.Roe({Splat(left)}, {Splat(right)}, AxisNormal<1>{Splat(0.5)})[0];
  return (left * left + right * right) / 4 - hn::GetLane(term.lanes);
}

TEST(Burgers, RoesFluxIsUpwindAndOpensASonicFan) {
  EXPECT_DOUBLE_EQ(RoeFlux(3, 2), 4.5);
  EXPECT_DOUBLE_EQ(RoeFlux(-3, -2), 2);
  // A standing expansion shock has no Roe speed, so only Harten's fix moves it.
  EXPECT_LE(RoeFlux(-1, 1), 0);
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
