// Seeded properties of every registered flux, and of the logarithms that they
// take, on every SIMD target. It is built once for each precision.
#include <cmath>
#include <random>

#include "basis/quadrature.h"
#include "flux/testing/sample_settings.h"
#include "gtest/gtest.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "flux/two_point_test.cc"
#include "hwy/foreach_target.h"

#include "flux/registry-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

constexpr int kTrials = 500;
// The tolerances are written for doubles, and grow with the round-off.
constexpr double kCoarser = Epsilon(kPrecision) / Epsilon(Precision::kDouble);

double First(Real x) { return hn::GetLane(x.lanes); }

// Two states, anywhere from equal to far apart, and a direction.
template <class Physics>
struct Sample {
  static constexpr int kDim = Physics::kDim;
  using State = typename Physics::State;
  using Primitive = typename Physics::Primitive;

  HWY_NOINLINE Sample(const Physics& law, std::mt19937& random) : physics(law) {
    const auto draw = [&] {
      return std::uniform_real_distribution(-1.0, 1.0)(random);
    };
    const double spread = std::pow(10.0, -4 * std::abs(draw()));
    std::array<State, 2> given;
    int at = 0;
    for (const Input& input : Physics::Model::kState) {
      for (int i = 0; i < input.Size(kDim); ++i, ++at) {
        double value = draw();
        for (State& side : given) {
          side[at] = Splat(input.positive ? std::exp(value) : value);
          value += spread * draw();
        }
      }
    }
    a = Physics::FromInputs(given[0]);
    b = Physics::FromInputs(given[1]);
    for (Real& part : half.parts) part = Splat(draw());
  }

  template <class Flux>
  HWY_NOINLINE State Between(const Primitive& from, const Primitive& to) const {
    return Flux::Between(physics, from, to, half);
  }

  HWY_NOINLINE State PhysicalFlux(const Primitive& node) const {
    return physics.Flux(node, half.Times(Splat(2)));
  }

  HWY_NOINLINE State EntropyVariables(const Primitive& node) const {
    State v = physics.ToEntropyVariables(physics.ToState(node));
    // The entropy does not depend on a transported variable.
    for (int k = 1; k <= kTransportedOf<Physics>; ++k)
      v[Physics::kVariables - k] = Splat(0);
    return v;
  }

  State EntropyJump() const {
    return Difference(EntropyVariables(b), EntropyVariables(a));
  }

  // The entropy potential has the flux for its gradient in the entropy
  // variables, so its jump is the integral of f . dv along any path.
  HWY_NOINLINE double PotentialJump() const {
    static const Quadrature rule = GaussRule(32);
    const State start = EntropyVariables(a);
    const State jump = EntropyJump();
    double sum = 0;
    for (size_t i = 0; i < rule.points.size(); ++i) {
      Vector<Physics::kPrimitiveSize> stored;
      physics.BeginFromEntropyVariables(
          PlusScaled(start, Splat((rule.points[i] + 1) / 2), jump),
          stored.data());
      Physics::FinishFromEntropyVariables(stored.data());
      sum +=
          rule.weights[i] / 2 *
          First(Dot(jump, PhysicalFlux(Physics::ReadPrimitive(stored.data()))));
    }
    return sum;
  }

  static double Distance(const State& x, const State& y) {
    return std::sqrt(First(Dot(Difference(x, y), Difference(x, y))));
  }

  Physics physics;
  Primitive a;
  Primitive b;
  GeneralNormal<kDim> half;
};

template <class Physics, class Flux>
void CheckFlux() {
  using Constants = typename Physics::Model;
  SCOPED_TRACE(std::string(Flux::kName) + " of " + Constants::kTitle + " in " +
               std::to_string(Physics::kDim) + "D");
  SampleSettings settings(Constants::kBlocks[0], {{"gas_gamma", 1.3}});
  const Physics physics{Constants(settings)};
  std::mt19937 random(1);
  double worst = 0;  // Violation of Tadmor's condition [v] . F = [psi] . n.
  for (int trial = 0; trial < kTrials; ++trial) {
    const Sample<Physics> s(physics, random);
    const auto flux = s.template Between<Flux>(s.a, s.b);
    EXPECT_LT(s.Distance(flux, s.template Between<Flux>(s.b, s.a)),
              1e-13 * kCoarser)
        << "symmetry";
    EXPECT_LT(
        s.Distance(s.template Between<Flux>(s.a, s.a), s.PhysicalFlux(s.a)),
        1e-13 * kCoarser)
        << "consistency";
    worst = std::max(
        worst, std::abs(First(Dot(s.EntropyJump(), flux)) - s.PotentialJump()));
  }
  if (Flux::kConservesEntropy) {
    EXPECT_LT(worst, 2e-13 * kCoarser);
  } else {
    EXPECT_GT(worst, 1e-3);
  }
}

template <class Physics, class... Fluxes>
void CheckFluxesOf(List<Fluxes...> /*fluxes*/) {
  (CheckFlux<Physics, Fluxes>(), ...);
}

template <class... Laws>
void CheckDimensions(List<Laws...> /*laws*/) {
  (CheckFluxesOf<Laws>(typename Laws::Fluxes()), ...);
}

template <class... Listed>
void CheckEquations(List<Listed...> /*equations*/) {
  (CheckDimensions(typename Listed::Laws()), ...);
}

void CheckFluxes() { CheckEquations(Equations()); }

void CheckLogarithms() {
  std::mt19937 random(3);
  const auto draw = [&] {
    return std::uniform_real_distribution(-1.0, 1.0)(random);
  };
  for (int trial = 0; trial < 20 * kTrials; ++trial) {
    const double x = static_cast<Scalar>(
        std::exp((kSingle ? 35 : 300) * std::pow(draw(), 9)));
    const auto log_x =
        static_cast<double>(std::log(static_cast<long double>(x)));
    EXPECT_NEAR(First(Ln(Splat(x))), log_x, 5e-16 * kCoarser * std::abs(log_x));
    EXPECT_NEAR(First(Reciprocal(Splat(-x))) * x, -1, 3e-16 * kCoarser);
    const Real other = Splat(std::exp(draw()));
    EXPECT_NEAR(First(Ln(Splat(x), other)[0]), log_x,
                8e-16 * kCoarser * std::abs(log_x));
    EXPECT_NEAR(First(Ln(other, Splat(x))[1]), log_x,
                8e-16 * kCoarser * std::abs(log_x));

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
    const double tolerance =
        kCoarser * (jump * jump < 0.99 * kSeriesRange ? 1e-15 : 1e-14);
    const Vector<2> logs = Ln(a, b);
    EXPECT_NEAR(First(LogMean(a, b, logs[0], logs[1])) / mean, 1, tolerance);
    EXPECT_NEAR(First(HarmonicLogMean(a, b, logs[0], logs[1]) / (a * b)) * mean,
                1, tolerance);
    EXPECT_NEAR(First(LnRatio(a, b, (b - a) / (a + b))), log_ratio,
                1e-15 * kCoarser * std::abs(log_ratio));
  }
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {

HWY_EXPORT(CheckFluxes);
HWY_EXPORT(CheckLogarithms);

class OnEveryTarget : public testing::TestWithParam<int64_t> {
  void SetUp() override { hwy::GetChosenTarget().Update(GetParam()); }
};

TEST_P(OnEveryTarget, FluxesAreSymmetricConsistentAndConserveEntropy) {
  HWY_DYNAMIC_DISPATCH(CheckFluxes)();
}

TEST_P(OnEveryTarget, LogarithmsAndTheirMeansAreAccurate) {
  HWY_DYNAMIC_DISPATCH(CheckLogarithms)();
}

INSTANTIATE_TEST_SUITE_P(
    Targets, OnEveryTarget,
    testing::ValuesIn(hwy::SupportedAndGeneratedTargets()));

}  // namespace nsfr
#endif  // HWY_ONCE
