#include "integrators/esdirk.h"

#include <cmath>
#include <complex>

#include "gtest/gtest.h"
#include "integrators/methods.h"
#include "integrators/stepper.h"
#include "integrators/stiff_ode.h"

namespace nsfr {

namespace {

using Values = std::vector<double>;

class EsdirkTest : public testing::TestWithParam<NamedImplicitMethod> {
 protected:
  // The Butcher matrix times x.
  Values Times(const Values& x) const {
    Values product;
    for (const Values& row : lower_.a) {
      product.push_back(std::inner_product(
          row.begin(), row.end(), x.begin(),
          row.empty() ? 0 : tableau_.diagonal * x[row.size()]));
    }
    return product;
  }

  // The stability function of these weights.
  std::complex<double> Growth(const Values& weights,
                              std::complex<double> z) const {
    std::vector<std::complex<double>> stages;
    std::complex<double> result = 1;
    for (const Values& row : lower_.a) {
      const std::complex<double> known =
          1.0 + z * std::inner_product(row.begin(), row.end(), stages.begin(),
                                       std::complex<double>());
      stages.push_back(row.empty() ? known
                                   : known / (1.0 - tableau_.diagonal * z));
      result += z * weights[row.size()] * stages.back();
    }
    return result;
  }

  struct Outcome {
    Values state;
    StepperState steps;
    int preparations;
  };

  Outcome Run(const Ode& ode, const Values& initial, double end, StepRule rule,
              double value, Relaxation relaxation = Relaxation::kNone) const {
    OdeSystem system(ode, initial);
    StiffOde stiff(system);
    Esdirk method(system, stiff, tableau_, relaxation != Relaxation::kNone);
    Stepper stepper(system, method,
                    {.tableau = lower_,
                     .relaxation = relaxation,
                     .rule = rule,
                     .value = value},
                    {});
    absl::Status status;
    while (status.ok() && !stepper.Reached(end)) status = stepper.Step(end);
    EXPECT_EQ(status, absl::OkStatus());
    return {system.state(), stepper.state(), stiff.preparations()};
  }

  ImplicitTableau tableau_ = GetParam().tableau();
  const Tableau& lower_ = tableau_.lower;
};

Ode WithSquareEntropy(std::function<Values(double, const Values&)> rhs) {
  return {std::move(rhs),
          [](const Values& u) {
            return std::inner_product(u.begin(), u.end(), u.begin(), 0.0) / 2;
          },
          [](const Values& u) { return u; }};
}

// Prothero and Robinson's equation, whose solution is cos t at any stiffness.
Ode Tracking(double stiffness) {
  return WithSquareEntropy([=](double t, const Values& u) {
    return Values{-stiffness * (u[0] - std::cos(t)) - std::sin(t)};
  });
}

// From (1, 0) its solution is (cos t, sin t).
Ode Rotation() {
  return WithSquareEntropy([](double /*t*/, const Values& u) {
    const double square = u[0] * u[0] + u[1] * u[1];
    return Values{-u[1] / square, u[0] / square};
  });
}

TEST_P(EsdirkTest, MeetsItsOrderConditions) {
  const Values c = Times(Values(lower_.stages(), 1));
  const auto power = [&](int k) {
    Values result = c;
    for (double& value : result) value = std::pow(value, k);
    return result;
  };
  for (int i = 0; i < lower_.stages(); ++i) {
    EXPECT_NEAR(Times(c)[i], c[i] * c[i] / 2, 1e-14);
    EXPECT_GT(lower_.b[i], 0);
  }
  // Stage order 2 leaves these conditions.
  for (const auto& [b, order] :
       {std::pair(lower_.b, lower_.order),
        std::pair(lower_.embedded_b, lower_.embedded_order)}) {
    for (int k = 0; k < order; ++k)
      EXPECT_NEAR(std::inner_product(b.begin(), b.end(), power(k).begin(), 0.0),
                  1.0 / (k + 1), 1e-14);
    if (order < 4) continue;
    EXPECT_NEAR(
        std::inner_product(b.begin(), b.end(), Times(power(2)).begin(), 0.0),
        1.0 / 12, 1e-14);
  }
}

// The poles are on the right, so the imaginary axis bounds the left half-plane.
TEST_P(EsdirkTest, IsLStable) {
  for (int i = -2000; i < 4000; ++i)
    ASSERT_LE(std::abs(Growth(lower_.b, {0, std::pow(10, i / 1000.0)})),
              1 + 1e-12)
        << i;
  EXPECT_LT(std::abs(Growth(lower_.b, -1e7)), 1e-4);
  EXPECT_LT(std::abs(Growth(lower_.embedded_b, -1e7)), 1);
}

TEST_P(EsdirkTest, HasItsOrderWithAndWithoutRelaxation) {
  for (const Relaxation relaxation : {Relaxation::kNone, Relaxation::kNewton}) {
    const auto error = [&](double dt) {
      const Values u =
          Run(Rotation(), {1, 0}, 2, StepRule::kFixed, dt, relaxation).state;
      return std::hypot(u[0] - std::cos(2.0), u[1] - std::sin(2.0));
    };
    EXPECT_GT(std::log2(error(0.1) / error(0.05)), lower_.order - 0.2);
  }
}

TEST_P(EsdirkTest, ConservesEntropyInLongSteps) {
  const Values u =
      Run(Rotation(), {1, 0}, 50, StepRule::kFixed, 1, Relaxation::kNewton)
          .state;
  EXPECT_NEAR(std::hypot(u[0], u[1]), 1, 1e-13);
}

TEST_P(EsdirkTest, TakesStepsThatStiffnessDoesNotBound) {
  const Outcome outcome =
      Run(Tracking(1e6), {3}, 2, StepRule::kTolerance, 1e-6);
  EXPECT_NEAR(outcome.state[0], std::cos(2.0), 1e-6);
  EXPECT_LT(outcome.steps.steps, 200);
}

TEST_P(EsdirkTest, RelaxedStepPassesOverAStiffDecay) {
  const Ode decay = WithSquareEntropy([](double /*t*/, const Values& u) {
    return Values{-1e6 * u[0], -u[1]};
  });
  const Outcome outcome =
      Run(decay, {1, 1}, 1, StepRule::kFixed, 0.1, Relaxation::kNewton);
  EXPECT_EQ(outcome.steps.rejected_steps, 0);
  EXPECT_NEAR(outcome.state[0], 0, 1e-9);
  EXPECT_NEAR(outcome.state[1], std::exp(-1.0), 1e-4);
  EXPECT_LE(outcome.preparations, 2);  // The last step is cut short.
}

// The solution of u' = u^2 ends at t = 1, and a stage this long has none.
TEST_P(EsdirkTest, ShortensAStepThatNewtonCannotSolve) {
  OdeSystem system(WithSquareEntropy([](double /*t*/, const Values& u) {
                     return Values{u[0] * u[0]};
                   }),
                   {1});
  StiffOde stiff(system);
  Esdirk method(system, stiff, tableau_, /*relaxed=*/false);
  Stepper stepper(system, method,
                  {.tableau = lower_,
                   .relaxation = Relaxation::kNone,
                   .rule = StepRule::kFixed,
                   .value = 5},
                  {});
  ASSERT_TRUE(stepper.Step(5).ok());
  EXPECT_GT(stepper.state().rejected_steps, 0);
  EXPECT_LT(stepper.state().time, 1);
  EXPECT_GT(system.state()[0], 1);
}

INSTANTIATE_TEST_SUITE_P(Methods, EsdirkTest,
                         testing::ValuesIn(RegisteredImplicitMethods().begin(),
                                           RegisteredImplicitMethods().end()),
                         [](const auto& test) { return test.param.name; });

}  // namespace

}  // namespace nsfr
