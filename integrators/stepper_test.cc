#include "integrators/stepper.h"

#include <cmath>

#include "gtest/gtest.h"
#include "integrators/methods.h"
#include "integrators/ode.h"
#include "integrators/step_controller.h"

namespace nsfr {

namespace {

using Vector = Ode::Vector;

// u1' = -exp(u2), u2' = exp(u1) conserves exp(u1) + exp(u2), and has a closed
// form.
OdeSystem Exponentials() {
  return {{.slope =
               [](double, const Vector& u) {
                 return Vector{-std::exp(u[1]), std::exp(u[0])};
               },
           .entropy =
               [](const Vector& u) { return std::exp(u[0]) + std::exp(u[1]); },
           .entropy_gradient =
               [](const Vector& u) {
                 return Vector{std::exp(u[0]), std::exp(u[1])};
               }},
          {1, 0.5}};
}

double ExponentialsError(const Vector& u, double time) {
  const double total = std::exp(1.0) + std::exp(0.5);
  const double ratio = std::exp(total * time - 0.5);
  return std::hypot(u[0] - std::log(total / (1 + ratio)),
                    u[1] - std::log(total * ratio / (1 + ratio)));
}

double PendulumEnergy(const Vector& u) {
  return u[1] * u[1] / 2 - std::cos(u[0]);
}

OdeSystem Pendulum(const Vector& start = {1, 0}) {
  return {{.slope =
               [](double, const Vector& u) {
                 return Vector{u[1], -std::sin(u[0])};
               },
           .entropy = PendulumEnergy,
           .entropy_gradient =
               [](const Vector& u) {
                 return Vector{std::sin(u[0]), u[1]};
               }},
          start};
}

// u' = slope(t, u) from u = 1, with the entropy u ln u, which needs u > 0.
OdeSystem Scalar(double (*slope)(double, double)) {
  return {{.slope = [=](double t,
                        const Vector& u) { return Vector{slope(t, u[0])}; },
           .entropy = [](const Vector& u) { return u[0] * std::log(u[0]); },
           .entropy_gradient =
               [](const Vector& u) { return Vector{1 + std::log(u[0])}; }},
          {1}};
}

absl::StatusOr<StepperState> Integrate(OdeSystem& system,
                                       const StepperOptions& options,
                                       double end) {
  Stepper stepper(system, options);
  while (!stepper.Reached(end)) {
    if (absl::Status status = stepper.Step(end); !status.ok()) return status;
  }
  return stepper.state();
}

// Butcher's fifth-order method has no low-storage form.
Tableau Butcher5() {
  return {.order = 5,
          .a = {{},
                {0.25},
                {0.125, 0.125},
                {0, -0.5, 1},
                {3.0 / 16, 0, 0, 9.0 / 16},
                {-3.0 / 7, 2.0 / 7, 12.0 / 7, -12.0 / 7, 8.0 / 7}},
          .b = {7.0 / 90, 0, 32.0 / 90, 12.0 / 90, 32.0 / 90, 7.0 / 90},
          .embedded_order = 2,
          .embedded_b = {0, 0, 0, 1, 0, 0}};
}

class Method : public testing::TestWithParam<Tableau (*)()> {
 protected:
  static StepperOptions Fixed(double dt, Relaxation relaxation) {
    return {.tableau = GetParam()(),
            .relaxation = relaxation,
            .rule = StepRule::kFixed,
            .value = dt};
  }

  static double ObservedOrder(StepperOptions options) {
    std::vector<double> errors;
    options.overshoot = true;
    for (const double dt : {0.02, 0.01}) {
      OdeSystem system = Exponentials();
      options.value = dt;
      const double time = Integrate(system, options, 0.495).value().time;
      errors.push_back(ExponentialsError(system.state(), time));
    }
    return std::log2(errors[0] / errors[1]);
  }
};

TEST_P(Method, HasItsOrderPlainAndRelaxed) {
  for (const Relaxation relaxation :
       {Relaxation::kNone, Relaxation::kNewton, Relaxation::kSecant}) {
    EXPECT_GT(ObservedOrder(Fixed(0, relaxation)), GetParam()().order - 0.25);
  }
}

// The last step is 0.9 of a whole one each time.
TEST_P(Method, LandingOnTheEndCostsNoOrder) {
  std::vector<double> errors;
  for (const double steps : {24.9, 49.9}) {
    OdeSystem system = Exponentials();
    EXPECT_EQ(Integrate(system, Fixed(0.5 / steps, Relaxation::kNewton), 0.5)
                  .value()
                  .time,
              0.5);
    errors.push_back(ExponentialsError(system.state(), 0.5));
  }
  EXPECT_GT(std::log2(errors[0] / errors[1]), GetParam()().order - 0.25);
}

TEST_P(Method, EmbeddedWeightsHaveTheirOrder) {
  StepperOptions options = Fixed(0, Relaxation::kNone);
  options.tableau.b = options.tableau.embedded_b;
  EXPECT_NEAR(ObservedOrder(options), options.tableau.embedded_order, 0.25);
}

TEST_P(Method, GammaNearsOneAtTheOrderLessOne) {
  std::vector<double> gaps;
  for (const double dt : {0.04, 0.02}) {
    OdeSystem system = Exponentials();
    Stepper stepper(system, Fixed(dt, Relaxation::kNewton));
    ASSERT_TRUE(stepper.Step(1).ok());
    gaps.push_back(std::abs(stepper.state().gamma - 1));
  }
  EXPECT_GT(gaps[1], 0);
  EXPECT_GT(std::log2(gaps[0] / gaps[1]), GetParam()().order - 1.25);
}

TEST_P(Method, RelaxationConservesThePendulumsEnergy) {
  OdeSystem plain = Pendulum();
  OdeSystem relaxed = Pendulum();
  ASSERT_TRUE(Integrate(plain, Fixed(0.3, Relaxation::kNone), 50).ok());
  ASSERT_TRUE(Integrate(relaxed, Fixed(0.3, Relaxation::kNewton), 50).ok());
  EXPECT_GT(std::abs(PendulumEnergy(plain.state()) + std::cos(1)), 1e-7);
  EXPECT_NEAR(PendulumEnergy(relaxed.state()), -std::cos(1), 2e-14);
}

TEST_P(Method, StagesSeeTheirOwnTimes) {
  OdeSystem system = Scalar([](double t, double) { return 2 * t; });
  ASSERT_TRUE(Integrate(system, Fixed(0.3, Relaxation::kNone), 1).ok());
  EXPECT_NEAR(system.state()[0], 2, 1e-14);
}

TEST_P(Method, ErrorFollowsTheTolerance) {
  for (const double tolerance : {1e-4, 1e-7}) {
    OdeSystem system = Exponentials();
    const StepperState state =
        Integrate(system, {.tableau = GetParam()(), .value = tolerance}, 1)
            .value();
    EXPECT_LT(ExponentialsError(system.state(), 1), 30 * tolerance);
    EXPECT_LT(
        state.steps,
        20 + 8 * std::pow(tolerance, -1.0 / (GetParam()().embedded_order + 1)));
  }
}

auto TestedMethods() {
  std::vector methods = {&Butcher5};
  for (const NamedMethod& method : RegisteredMethods())
    methods.push_back(method.tableau);
  return methods;
}

INSTANTIATE_TEST_SUITE_P(All, Method, testing::ValuesIn(TestedMethods()));

// u' is 100 between the two switches, and else 0.
TEST(Stepper, LandsOnSwitchesWithEachStageOnItsOwnSide) {
  for (const auto& [name, tableau] : RegisteredMethods()) {
    for (const Relaxation relaxation :
         {Relaxation::kNone, Relaxation::kNewton}) {
      OdeSystem system = Scalar(
          [](double t, double) { return t >= 0.33 && t <= 0.34 ? 100.0 : 0; });
      const StepperOptions options = {
          .tableau = tableau(),
          .relaxation = relaxation,
          .rule = StepRule::kFixed,
          .value = 0.1,
          .forcing = [](double time, double /*dt*/) {
            return StepBound{.next_switch = time < 0.33   ? 0.33
                                            : time < 0.34 ? 0.34
                                                          : 9,
                             .can_switch = true};
          }};
      ASSERT_EQ(Integrate(system, options, 1).value().time, 1);
      EXPECT_NEAR(system.state()[0], 2, 1e-8) << name;
    }
  }
}

TEST(Stepper, RegisteredMethodsNeedFourRegisters) {
  for (const auto& [name, tableau] : RegisteredMethods())
    EXPECT_EQ(RungeKutta(tableau(), true, false).registers(), 4) << name;
}

TEST(StepFactor, GrowsTheStepWhileAnErraticErrorStaysSmall) {
  EXPECT_GT(StepFactor(1e-3, 1e-10, 2) * StepFactor(1e-10, 1e-3, 2), 2);
}

TEST(Stepper, OvershootsOnlyWhenAsked) {
  OdeSystem system = Pendulum();
  const StepperOptions options = {.relaxation = Relaxation::kNone,
                                  .rule = StepRule::kFixed,
                                  .value = 0.4,
                                  .overshoot = true};
  EXPECT_DOUBLE_EQ(Integrate(system, options, 1).value().time, 1.2);
}

TEST(Stepper, ASteadyStateHasGammaOneAndKeepsToTheSafeStep) {
  OdeSystem system = Pendulum({0, 0});
  const StepperState state = Integrate(system, {}, 0.1).value();
  EXPECT_EQ(state.gamma, 1);
  EXPECT_EQ(state.steps, 100);
}

TEST(Stepper, RetriesAStepThatIsNotPhysicalUnlessToldNotTo) {
  const auto decay = [](double, double u) { return -u; };
  StepperOptions options = {
      .relaxation = Relaxation::kNone, .rule = StepRule::kFixed, .value = 3};
  OdeSystem system = Scalar(decay);
  Stepper stepper(system, options);
  ASSERT_TRUE(stepper.Step(10).ok());
  EXPECT_EQ(stepper.state().rejected_steps, 2);
  EXPECT_EQ(stepper.state().time, 0.75);

  options.max_retries = 0;
  system = Scalar(decay);
  EXPECT_FALSE(Integrate(system, options, 10).ok());
  EXPECT_EQ(system.state()[0], 1);
}

TEST(Stepper, RetriesAStepWithNoRoot) {
  OdeSystem system = Pendulum({0.1, 0});
  Stepper stepper(system,
                  {.tableau = Heun(), .rule = StepRule::kFixed, .value = 3});
  ASSERT_TRUE(stepper.Step(10).ok());
  EXPECT_EQ(stepper.state().rejected_steps, 1);
  EXPECT_NEAR(stepper.state().gamma, 1 / (1 + 1.5 * 1.5 / 4),
              0.01);  // The linear oscillator's.
}

TEST(Stepper, AStepWithNoRootLeavesTheStateAlone) {
  OdeSystem system = Scalar([](double, double) { return 1.0; });
  const StepperOptions options = {.rule = StepRule::kFixed,
                                  .value = 0.1,
                                  .max_retries = 0,
                                  .force_conservation = true};
  const absl::Status status = Integrate(system, options, 1).status();
  EXPECT_NE(status.message().find("no root"), std::string::npos) << status;
  EXPECT_EQ(system.state()[0], 1);
}

// u' = 1 from u = 0. Its estimated stable step is 1 / (1 + growth u), and a
// measurement finds twice that.
class Stiffening final : public System {
 public:
  explicit Stiffening(double growth) : growth_(growth) {}

  void Reserve(int /*count*/) override {}
  StepLimits Limits() override { return {}; }
  void Evaluate(const Stage& stage) override {
    next_ = (stage.index == 0 ? u_ : next_) + stage.weight;
  }
  absl::StatusOr<StageSums> Conclude() override { return StageSums(); }
  EntropySample EntropyAlong(double /*gamma*/) override { return {}; }
  void Advance(double /*gamma*/, Register /*target*/) override {}
  absl::Status Check(Register /*result*/) override { return absl::OkStatus(); }
  void Adopt(Register /*result*/) override { u_ = next_; }
  double StableStep(Register state) override {
    return 1 / (1 + growth_ * (state == kStateRegister ? u_ : next_));
  }
  std::optional<double> MeasureStableStep(double /*time*/) override {
    stiffness_when_measured = 1 / StableStep(kStateRegister);
    return 2 / stiffness_when_measured;
  }

  double stiffness_when_measured = 0;

 private:
  double growth_;
  double u_ = 0;
  double next_ = 0;
};

StepperOptions Stable() {
  return {.tableau = Ssprk104(),
          .relaxation = Relaxation::kNone,
          .rule = StepRule::kStable,
          .value = 0.9};
}

TEST(StableSteps, UseAMeasurementButCountLaterStiffnessInFull) {
  Stiffening system(0.1);
  Stepper stepper(system, Stable());
  for (int i = 0; i < 45; ++i) ASSERT_TRUE(stepper.Step(1e9).ok());
  EXPECT_DOUBLE_EQ(stepper.ProposedStep(),
                   0.9 * system.StableStep(kStateRegister));
  for (int i = 0; i < 45; ++i) ASSERT_TRUE(stepper.Step(1e9).ok());
  ASSERT_GT(system.stiffness_when_measured, 0);
  EXPECT_NEAR(0.9 / stepper.ProposedStep(),
              1 / system.StableStep(kStateRegister) -
                  system.stiffness_when_measured / 2,
              1e-12);
}

TEST(StableSteps, AreRepeatedIfTheirResultIsMuchStiffer) {
  Stiffening system(1e4);
  Stepper stepper(system, Stable());
  ASSERT_TRUE(stepper.Step(1).ok());
  EXPECT_GT(stepper.state().rejected_steps, 0);
  EXPECT_LE(stepper.state().dt, 1.5 * system.StableStep(kStateRegister));
}

TEST(Stepper, SaysWhenTimeStopsAdvancing) {
  OdeSystem system =
      Scalar([](double, double u) { return u * u; });  // Blows up at t = 1.
  const absl::Status status =
      Integrate(system, {.relaxation = Relaxation::kNone}, 2).status();
  EXPECT_NE(status.message().find("stopped advancing"), std::string::npos)
      << status;
}

}  // namespace

}  // namespace nsfr
