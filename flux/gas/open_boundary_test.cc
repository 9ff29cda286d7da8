// Each state must satisfy the relations of gas dynamics that define it.
#include <cmath>

#include "gtest/gtest.h"

#include "flux/gas/open_boundary-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

using Gas = Euler<2>;

// The outward normal is along x.
struct Flow {
  double Sound() const { return std::sqrt(1.4 * pressure / density); }
  double Entropy() const { return pressure / std::pow(density, 1.4); }
  double OutgoingInvariant() const { return u + 5 * Sound(); }
  double Enthalpy() const {
    return 3.5 * pressure / density + (u * u + v * v) / 2;
  }
  Gas::Primitive ToPrimitive() const {
    return Gas::MakePrimitive(Splat(density), {Splat(u), Splat(v)},
                              Splat(pressure));
  }

  double density;
  double u;
  double v;
  double pressure;
};

Flow ToFlow(const Gas::Primitive& node) {
  return {hn::GetLane(node.density.lanes), hn::GetLane(node.velocity[0].lanes),
          hn::GetLane(node.velocity[1].lanes),
          hn::GetLane(node.pressure.lanes)};
}

Flow Outlet(const Flow& inner, const Flow& outside) {
  const Gas gas({});
  return ToFlow(OpenBoundary<2>(gas, inner.ToPrimitive(), {Splat(1), Splat(0)})
                    .Outlet(outside.ToPrimitive()));
}

// From a reservoir with pressure 2 and density 4, along (-0.6, 0.8).
Flow Inlet(const Flow& inner) {
  const Gas gas({});
  return ToFlow(OpenBoundary<2>(gas, inner.ToPrimitive(), {Splat(1), Splat(0)})
                    .Inlet(Splat(2), Splat(0.5), {Splat(-0.6), Splat(0.8)}));
}

constexpr double kClose = 1e-13;

TEST(Outlet, LetsGasLeaveThroughAFanAndChokes) {
  const Flow inner = {1, 0.3, 0.2, 1};
  for (const double pressure : {0.8, 1e-6}) {
    const Flow face = Outlet(inner, {9, 9, 9, pressure});
    EXPECT_NEAR(face.Entropy(), inner.Entropy(), kClose);
    EXPECT_NEAR(face.OutgoingInvariant(), inner.OutgoingInvariant(), kClose);
    EXPECT_EQ(face.v, inner.v);
    EXPECT_NEAR(pressure == 0.8 ? face.pressure / 0.8 : face.u / face.Sound(),
                1, kClose);
  }
}

TEST(Outlet, SendsAShockIntoSubsonicFlow) {
  const Flow inner = {1, 1, 0, 1};
  const Flow face = Outlet(inner, {9, 0, 0, 2});
  EXPECT_NEAR(face.density, 13.0 / 8, kClose);
  EXPECT_NEAR(std::pow(face.u - inner.u, 2), 1 - 1 / face.density, kClose);
}

// A standing shock at Mach 2 raises the pressure 4.5 times, and one at Mach 10
// 116.5 times.
TEST(Outlet, SendsAShockIntoSupersonicFlowOnlyIfItRunsUpstream) {
  for (const auto& [mach, standing] : {std::pair{2.0, 4.5}, {10.0, 116.5}}) {
    const Flow inner = {1.4, mach, 0, 1};
    const Flow swept = Outlet(inner, {9, 0, 0, 0.999 * standing});
    EXPECT_EQ(swept.pressure, 1);
    EXPECT_NEAR(swept.u, mach, kClose);
    const Flow face = Outlet(inner, {9, 0, 0, 1.001 * standing});
    EXPECT_NEAR(face.pressure / standing, 1.001, kClose);
    const double shock_speed = (face.density * face.u - inner.density * mach) /
                               (face.density - inner.density);
    EXPECT_LT(shock_speed, 0);
    EXPECT_GT(shock_speed, -0.001 * mach);
  }
}

TEST(Outlet, GivesBackflowTheTotalStateOfTheGasOutside) {
  const Flow outside = {2, -0.2, 0.1, 1};
  EXPECT_NEAR(Outlet({1, -0.2, 0.5, 1}, outside).pressure, 1, kClose);
  for (const double u : {-0.1, -0.3, -5.0}) {
    const Flow face = Outlet({1, u, 0.5, 1}, outside);
    EXPECT_EQ(face.u < outside.u, u < outside.u);
    EXPECT_GE(face.u, -face.Sound() - kClose);
    EXPECT_NEAR(face.v, outside.v, kClose);
    EXPECT_NEAR(face.Entropy(), outside.Entropy(), kClose);
    EXPECT_NEAR(face.Enthalpy(), outside.Enthalpy(), kClose);
  }
}

TEST(Inlet, KeepsTheTotalStateAndMeetsTheInnerGasAtAContact) {
  const Flow inner = {0.1, -0.5, 3, 1.9};
  const Flow face = Inlet(inner);
  EXPECT_NEAR(face.Entropy(), 2 / std::pow(4, 1.4), kClose);
  EXPECT_NEAR(face.Enthalpy(), 3.5 * 0.5, kClose);
  EXPECT_NEAR(face.v / face.u, -4.0 / 3, kClose);
  ASSERT_LT(face.pressure, inner.pressure);
  const Flow beside = {
      inner.density * std::pow(face.pressure / inner.pressure, 1 / 1.4), face.u,
      0, face.pressure};
  EXPECT_NEAR(beside.OutgoingInvariant(), inner.OutgoingInvariant(), 1e-12);

  const Flow choked = Inlet({0.1, 0, 0, 1e-3});
  EXPECT_NEAR(std::hypot(choked.u, choked.v), choked.Sound(), kClose);
}

TEST(AtVelocity, HasThePressureOfAPiston) {
  const Gas gas({});
  const Flow inner = {1, 0, 0.4, 1};
  const OpenBoundary<2> boundary(gas, inner.ToPrimitive(),
                                 {Splat(1), Splat(0)});
  // A shock that doubles the pressure has the density ratio 13 / 8.
  const Flow pushed = ToFlow(boundary.AtVelocity(
      {Splat(-std::sqrt(5.0 / 13)), Splat(0.1)}, Splat(0.5)));
  EXPECT_NEAR(pushed.pressure, 2, kClose);
  EXPECT_NEAR(pushed.density, 4, kClose);
  EXPECT_EQ(pushed.v, 0.1);
  const Flow drawn =
      ToFlow(boundary.AtVelocity({Splat(0.3), Splat(0.1)}, Splat(0.5)));
  EXPECT_NEAR(drawn.u, 0.3, kClose);
  EXPECT_NEAR(drawn.Entropy(), inner.Entropy(), kClose);
  EXPECT_NEAR(drawn.OutgoingInvariant(), inner.OutgoingInvariant(), kClose);
}

TEST(AtMassFlux, BringsItsMassAndEnthalpyAndIsAtMostSonic) {
  const Gas gas({});
  for (const double flux : {0.0, 0.3, 30.0}) {
    const Flow face = ToFlow(
        OpenBoundary<2>(gas, Flow{0.01, -0.2, 0, 1}.ToPrimitive(),
                        {Splat(1), Splat(0)})
            .AtMassFlux(Splat(flux), Splat(0.5), {Splat(-0.6), Splat(0.8)}));
    EXPECT_NEAR(face.density * face.u, -flux, kClose * (1 + flux));
    EXPECT_NEAR(face.Enthalpy(), 3.5 * 0.5, kClose);
    EXPECT_NEAR(0.6 * face.v, -0.8 * face.u, kClose);
    EXPECT_EQ(std::hypot(face.u, face.v) > face.Sound() - kClose, flux == 30);
  }
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
