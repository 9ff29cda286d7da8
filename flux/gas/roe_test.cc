// Roe's flux in each regime, against the exact solution of the Riemann problem.
#include <cmath>

#include "gtest/gtest.h"

#include "flux/central-inl.h"
#include "flux/gas/roe-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

using Values = std::array<double, 4>;

// The velocity is along and across the unit normal (0.6, 0.8).
struct TurnedFlow {
  Euler<2>::Primitive ToPrimitive() const {
    return Euler<2>::MakePrimitive(
        Splat(density),
        {Splat(0.6 * along - 0.8 * across), Splat(0.8 * along + 0.6 * across)},
        Splat(pressure));
  }
  TurnedFlow Moved(double speed) const {
    return {density, along + speed, across, pressure};
  }
  TurnedFlow Mirrored() const { return {density, -along, across, pressure}; }

  double density;
  double along;
  double across;
  double pressure;
};

Values RoeFlux(const TurnedFlow& left, const TurnedFlow& right) {
  const Euler<2> gas({});
  const GeneralNormal<2> half = {{Splat(0.3), Splat(0.4)}};
  const auto a = left.ToPrimitive();
  const auto b = right.ToPrimitive();
  const auto flux = Difference(CentralFlux::Between(gas, a, b, half),
                               RoeDissipation(gas, a, b, half));
  Values values = {};
  for (int v = 0; v < 4; ++v) values[v] = hn::GetLane(flux[v].lanes);
  return values;
}

void ExpectFluxOf(const TurnedFlow& flow, const Values& found) {
  const auto [rho, u, v, p] = flow;
  const double thrust = rho * u * u + p;
  const double drag = rho * u * v;
  const Values wanted = {rho * u, 0.6 * thrust - 0.8 * drag,
                         0.8 * thrust + 0.6 * drag,
                         u * (3.5 * p + rho * (u * u + v * v) / 2)};
  for (int i = 0; i < 4; ++i)
    EXPECT_NEAR(found[i], wanted[i], 1e-13 * (1 + std::abs(wanted[i])));
}

TEST(Roe, TakesTheUpstreamFluxOfSupersonicFlowInEitherDirection) {
  const TurnedFlow left = {1, 0.2, 0.5, 1};
  const TurnedFlow right = {0.4, -0.1, -0.7, 0.6};
  ExpectFluxOf(left.Moved(5), RoeFlux(left.Moved(5), right.Moved(5)));
  ExpectFluxOf(right.Moved(-5), RoeFlux(left.Moved(-5), right.Moved(-5)));
}

TEST(Roe, IsExactForAContactAndAShearLayerThatStandOrMove) {
  for (const double speed : {-0.3, 0.0, 0.3}) {
    const TurnedFlow left = {1, speed, 0.5, 2};
    const TurnedFlow right = {0.2, speed, -0.7, 2};
    ExpectFluxOf(speed > 0 ? left : right, RoeFlux(left, right));
  }
}

// A shock of Mach 1.2 that stands still, by the Rankine-Hugoniot relations.
constexpr TurnedFlow kBefore = {1.4, 1.2, 0.3, 1};
constexpr double kCompression = 2.4 * 1.44 / (2 + 0.4 * 1.44);
constexpr TurnedFlow kAfter = {1.4 * kCompression, 1.2 / kCompression, 0.3,
                               1 + 2.8 / 2.4 * 0.44};

TEST(Roe, IsExactForAMovingShockOfEitherFamilyInSubsonicFlow) {
  const TurnedFlow before = kBefore.Moved(-0.6);
  const TurnedFlow after = kAfter.Moved(-0.6);
  ExpectFluxOf(after, RoeFlux(before, after));
  ExpectFluxOf(after.Mirrored(), RoeFlux(after.Mirrored(), before.Mirrored()));
}

// The wave's speed is zero, so without the fix this jump would stand for ever.
// Harten's value there is half the spread of the speeds.
TEST(Roe, BreaksUpAStandingExpansionShockOfEitherFamily) {
  const double spread =
      (kBefore.along - 1) -
      (kAfter.along - std::sqrt(1.4 * kAfter.pressure / kAfter.density));
  const double mass = kBefore.density * kBefore.along +
                      spread / 4 * (kAfter.density - kBefore.density);
  EXPECT_NEAR(RoeFlux(kAfter, kBefore)[0], mass, 1e-13);
  EXPECT_NEAR(RoeFlux(kBefore.Mirrored(), kAfter.Mirrored())[0], -mass, 1e-13);
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
