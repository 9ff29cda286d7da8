#include <cmath>
#include <random>

#include "gtest/gtest.h"

#include "flux/gas/all_speed-inl.h"
#include "flux/gas/roe-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

using Gas = Euler<2>;

double First(Real x) { return hn::GetLane(x.lanes); }

Gas::Primitive At(double density, double u, double v, double pressure) {
  return Gas::MakePrimitive(Splat(density), {Splat(u), Splat(v)},
                            Splat(pressure));
}

GeneralNormal<2> Normal() { return {{Splat(1.2), Splat(1.6)}}; }

Gas::State Term(const Gas::Primitive& a, const Gas::Primitive& b,
                double low_mach_factor = 1) {
  return AllSpeedDissipation(Gas({}), a, b, Normal(), low_mach_factor);
}

void ExpectNear(const Gas::State& found, const Gas::State& wanted,
                double tolerance) {
  for (int v = 0; v < Gas::kVariables; ++v)
    EXPECT_NEAR(First(found[v]), First(wanted[v]), tolerance) << v;
}

TEST(AllSpeed, MakesNoEntropyBetweenAnyTwoStates) {
  const Gas gas({});
  std::mt19937 random(1);
  std::uniform_real_distribution<double> draw(-1, 1);
  const auto size = [&] { return std::pow(10, 2 * draw(random) - 1.5); };
  int unblended = 0;
  for (int i = 0; i < 20000; ++i) {
    const double speed = size();
    const double u = speed * draw(random);
    const double jump = size();
    const auto a = At(1, u, speed * draw(random), 1);
    const auto b =
        At(std::exp(3 * size() * draw(random)), u + jump * draw(random),
           jump * draw(random), std::exp(size() * draw(random)));
    const Gas::State dv =
        Difference(gas.EntropyVariablesAt(b), gas.EntropyVariablesAt(a));
    // The first part alone, even where the blend would switch it off.
    for (const double factor : {1.0, 1e-3}) {
      ASSERT_GT(First(Dot(dv, WaveDissipation(gas, a, b, Normal(), Splat(1),
                                              factor))),
                0)
          << i;
      ASSERT_GT(First(Dot(dv, Term(a, b, factor))), 0) << i;
    }
    unblended += First(LaxFriedrichsShare(gas, a, b)) == 0 ? 1 : 0;
  }
  EXPECT_GT(unblended, 5000);
  EXPECT_LT(unblended, 15000);
}

TEST(AllSpeed, IsRoesTermForSmallJumpsInSubsonicFlow) {
  constexpr double kJump = 1e-6;
  for (const double u : {-0.5, 0.0, 0.2}) {
    const auto a = At(1.3, u, 0.1, 0.9);
    const auto b = At(1.3 + kJump, u - 2 * kJump, 0.1 + 3 * kJump, 0.9 + kJump);
    ExpectNear(Term(a, b), RoeDissipation(Gas({}), a, b, Normal()),
               100 * kJump * kJump);
  }
}

TEST(AllSpeed, IsLaxFriedrichsInSupersonicFlowAndAtAShock) {
  const Gas gas({});
  for (const auto& [a, b] : {std::pair{At(1.4, 1.5, 0, 1), At(1.3, 1.6, 0, 1)},
                             {At(1, 0, 0, 1), At(1.2, 0.1, 0, 1.3)}}) {
    ExpectNear(Term(a, b),
               Scaled(gas.WaveSpeed(a, b, Normal()),
                      Difference(gas.ToState(b), gas.ToState(a))),
               1e-14);
  }
}

TEST(AllSpeed, LeavesAStandingContactAndAShearLayerAlone) {
  ExpectNear(Term(At(1, 0.4, -0.3, 2), At(1e-3, -0.8, 0.6, 2)), {}, 1e-12);
}

// The velocity and the pressure then stay uniform.
TEST(AllSpeed, UpwindsOnlyTheDensityAtAMovingContact) {
  const Gas gas({});
  const auto a = At(1, 0.3, 0, 2);
  const auto b = At(0.1, 0.3, 0, 2);
  ExpectNear(
      Term(a, b),
      Scaled(Splat(1.2 * 0.3), Difference(gas.ToState(b), gas.ToState(a))),
      1e-14);
}

TEST(AllSpeed, DampsAJumpInTheNormalVelocityByTheLowMachFactor) {
  // The speed of sound is 1, and the jump along the unit normal is 0.002.
  const auto a = At(1.4, -0.0006, -0.0008, 1);
  const auto b = At(1.4, 0.0006, 0.0008, 1);
  for (const double factor : {1.0, 0.01}) {
    const double thrust = 1.4 * factor * 0.002;
    ExpectNear(Term(a, b, factor),
               {Splat(0), Splat(1.2 * thrust), Splat(1.6 * thrust), Splat(0)},
               1e-16);
  }
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
