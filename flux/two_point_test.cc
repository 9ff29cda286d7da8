// Seeded properties of the point-wise physics, on every SIMD target.
#include <cmath>
#include <random>

#include "gtest/gtest.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "flux/two_point_test.cc"
#include "hwy/foreach_target.h"

#include "flux/central-inl.h"
#include "flux/dissipation-inl.h"
#include "flux/gas/chandrashekar-inl.h"
#include "flux/gas/ismail_roe-inl.h"
#include "flux/gas/kennedy_gruber-inl.h"
#include "flux/gas/ranocha-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

using Gas = Euler<3>;
using Normal = GeneralNormal<3>;

constexpr int kTrials = 500;

double First(Real x) { return hn::GetLane(x.lanes); }

// Two states, anywhere from equal to far apart, and a direction.
struct Sample {
  explicit Sample(std::mt19937& random) {
    const auto draw = [&] {
      return std::uniform_real_distribution(-1.0, 1.0)(random);
    };
    const double spread = std::pow(10.0, -4 * std::abs(draw()));
    std::array<double, 5> values = {};
    for (double& value : values) value = draw();
    for (Gas::Primitive* node : {&a, &b}) {
      *node = Gas::MakePrimitive(
          Splat(std::exp(values[0])),
          {Splat(values[1]), Splat(values[2]), Splat(values[3])},
          Splat(std::exp(values[4])));
      for (double& value : values) value += spread * draw();
    }
    for (Real& part : half.parts) part = Splat(draw());
  }

  template <class Flux>
  HWY_NOINLINE Gas::State Between(const Gas::Primitive& from,
                                  const Gas::Primitive& to) const {
    return Flux::Between(gas, from, to, Flux::Prepare(from, to), half);
  }

  HWY_NOINLINE Gas::State PhysicalFlux(const Gas::Primitive& node) const {
    return gas.Flux(node, half.Times(Splat(2)));
  }

  HWY_NOINLINE Gas::State EntropyJump() const {
    return Difference(gas.ToEntropyVariables(gas.ToState(b)),
                      gas.ToEntropyVariables(gas.ToState(a)));
  }

  Gas gas{Fluid{.gas_gamma = 1.3}};
  Gas::Primitive a;
  Gas::Primitive b;
  Normal half;
};

double Distance(const Gas::State& x, const Gas::State& y) {
  return std::sqrt(First(Dot(Difference(x, y), Difference(x, y))));
}

// Returns the worst violation of Tadmor's condition [v] . f = [psi] . n.
template <class Flux>
double CheckFlux() {
  std::mt19937 random(1);
  double worst = 0;
  for (int trial = 0; trial < kTrials; ++trial) {
    const Sample s(random);
    const Gas::State flux = s.Between<Flux>(s.a, s.b);
    EXPECT_LT(Distance(flux, s.Between<Flux>(s.b, s.a)), 1e-13) << "symmetry";
    EXPECT_LT(Distance(s.Between<Flux>(s.a, s.a), s.PhysicalFlux(s.a)), 1e-13)
        << "consistency";
    const Real potential_jump = 2 * s.gas.gamma_less_one *
                                (s.b.density * s.half.Along(s.b.velocity) -
                                 s.a.density * s.half.Along(s.a.velocity));
    worst = std::max(
        worst, std::abs(First(Dot(s.EntropyJump(), flux) - potential_jump)));
  }
  return worst;
}

void CheckFluxes() {
  EXPECT_LT(CheckFlux<RanochaFlux>(), 2e-13);
  EXPECT_LT(CheckFlux<ChandrashekarFlux>(), 2e-13);
  EXPECT_LT(CheckFlux<IsmailRoeFlux>(), 2e-13);
  EXPECT_GT(CheckFlux<KennedyGruberFlux>(), 1e-3);
  EXPECT_GT(CheckFlux<CentralFlux>(), 1e-3);
}

void CheckRoe() {
  std::mt19937 random(2);
  for (int trial = 0; trial < kTrials; ++trial) {
    // With every wave running one way, Roe's flux is that of the upstream
    // state.
    Sample s(random);
    const Real push = 20.0 / s.half.Length();
    s.a.velocity = s.half.AddedTo(s.a.velocity, push);
    s.b.velocity = s.half.AddedTo(s.b.velocity, push);
    const Gas::State upstream = s.PhysicalFlux(s.a);
    EXPECT_LT(Distance(Difference(s.Between<CentralFlux>(s.a, s.b),
                                  Roe(s.gas, s.a, s.b, s.half)),
                       upstream),
              1e-13 * Distance(upstream, {}));
  }
  // A standing expansion shock has no Roe speed, so only Harten's fix moves it.
  const Burgers<1> burgers({});
  EXPECT_GT(First(Roe(burgers, {Splat(-1)}, {Splat(1)},
                      AxisNormal<1>{Splat(0.5)})[0]),
            0.5);
}

void CheckLogarithms() {
  std::mt19937 random(3);
  const auto draw = [&] {
    return std::uniform_real_distribution(-1.0, 1.0)(random);
  };
  for (int trial = 0; trial < 20 * kTrials; ++trial) {
    const double x = std::exp(300 * std::pow(draw(), 9));
    const auto log_x =
        static_cast<double>(std::log(static_cast<long double>(x)));
    EXPECT_NEAR(First(Ln(Splat(x))), log_x, 5e-16 * std::abs(log_x));
    EXPECT_NEAR(First(Reciprocal(Splat(-x))) * x, -1, 3e-16);
    const Real other = Splat(std::exp(draw()));
    EXPECT_NEAR(First(Ln(Splat(x), other)[0]), log_x, 8e-16 * std::abs(log_x));
    EXPECT_NEAR(First(Ln(other, Splat(x))[1]), log_x, 8e-16 * std::abs(log_x));

    // A quarter of the ratios lie close to the switch between series and
    // quotient.
    const double jump = trial % 4 == 0
                            ? std::sqrt(kSeriesRange) * (1 + 0.01 * draw())
                            : 3 * std::pow(draw(), 7);
    const Real a = Splat(std::exp(draw()));
    const Real b = a * std::exp(jump);
    const long double change = static_cast<long double>(First(b)) - First(a);
    const long double log_ratio = std::log1p(change / First(a));
    const double mean =
        change == 0 ? First(a) : static_cast<double>(change / log_ratio);
    const double tolerance = jump * jump < 0.99 * kSeriesRange ? 1e-15 : 1e-14;
    const Vector<2> logs = Ln(a, b);
    EXPECT_NEAR(First(LogMean(a, b, logs[0], logs[1])) / mean, 1, tolerance);
    EXPECT_NEAR(First(HarmonicLogMean(a, b, logs[0], logs[1]) / (a * b)) * mean,
                1, tolerance);
    EXPECT_NEAR(First(LnRatio(a, b, (b - a) / (a + b))), log_ratio,
                1e-15 * std::abs(log_ratio));
  }
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {

HWY_EXPORT(CheckFluxes);
HWY_EXPORT(CheckRoe);
HWY_EXPORT(CheckLogarithms);

class PointPhysics : public testing::TestWithParam<int64_t> {
  void SetUp() override { hwy::GetChosenTarget().Update(GetParam()); }
};

TEST_P(PointPhysics, FluxesAreSymmetricConsistentAndConserveEntropy) {
  HWY_DYNAMIC_DISPATCH(CheckFluxes)();
}

TEST_P(PointPhysics, RoeUpwinds) { HWY_DYNAMIC_DISPATCH(CheckRoe)(); }

TEST_P(PointPhysics, LogarithmsAndTheirMeansAreAccurate) {
  HWY_DYNAMIC_DISPATCH(CheckLogarithms)();
}

INSTANTIATE_TEST_SUITE_P(
    Targets, PointPhysics,
    testing::ValuesIn(hwy::SupportedAndGeneratedTargets()));

}  // namespace nsfr
#endif  // HWY_ONCE
