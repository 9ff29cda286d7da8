#include "drivers/control/formula_step.h"

#include <cmath>
#include <numbers>

#include "absl/strings/str_replace.h"
#include "drivers/text/formula.h"
#include "gtest/gtest.h"
#include "mesh/box.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

constexpr double kAngle = 0.3;

class FormulaSteps : public testing::Test {
 protected:
  FormulaStep Following(const char* formula,
                        std::optional<int> boundary = std::nullopt) {
    formulas_.emplace();
    EXPECT_EQ(formulas_->AddOutput(formula), absl::OkStatus());
    return {space_,
            boundary,
            std::make_shared<const Expression>(formulas_->Compile()),
            {.angle = kAngle, .order = 4, .end = 10}};
  }

  struct Walk {
    int steps = 0;
    double integral = 0;  // At the origin, by Simpson's rule.
  };

  // From time 0 to 1, in steps that would be 0.25 long.
  Walk WalkAlong(const char* formula) {
    FormulaStep step = Following(formula);
    Walk walk;
    for (double time = 0; time < 1 && walk.steps < 9999; ++walk.steps) {
      const double dt = std::min(0.25, 1 - time);
      const StepBound bound = step.Bound(time, dt);
      const StepTimes times = {time, std::min(dt, bound.Reach(time)), true};
      for (const double fraction : {0.0, 0.5, 1.0}) {
        double value = 0;
        formulas_->Evaluate({}, times.At(fraction), &value);
        walk.integral += times.dt * value * (fraction == 0.5 ? 4 : 1) / 6;
      }
      time += times.dt;
    }
    return walk;
  }

  Box box_{
      {.dimension = 2, .elements = {9, 7, 1}, .periodic = {true, false, true}}};
  Space space_{box_, SampleScheme("euler", 2, 3)};
  std::optional<Formulas> formulas_;
};

TEST_F(FormulaSteps, ResolvesAFaintSineOnALargeMean) {
  for (const std::optional<int> boundary : {std::optional<int>(), {1}}) {
    const double step =
        Following("5*x + 1e-8*y*sin(700*t)", boundary).Bound(3, 1).longest;
    EXPECT_LE(700 * step, kAngle);
    EXPECT_GT(700 * step, kAngle / 1.2);
  }
}

TEST_F(FormulaSteps, LeavesSlowFormulasAlone) {
  for (const char* formula :
       {"x < t/9 ? 8 : 1", "cos(x - t)^2/(2 + sin(y + t))", "t^2*x",
        "exp(-4*(mod(x - t, 1) - 0.5)^2)", "y < 0 ? sin(999*t) : 1",
        "t > 5 ? sin(999*t) : 1", "sqrt((x - t/9)^2 + y^2)", "random(t)"}) {
    FormulaStep step = Following(formula);
    for (int i = 50; i < 200; ++i) {
      const double time = 0.01 * i;
      ASSERT_GE(step.Bound(time, 0.01).Reach(time), 0.01) << formula;
    }
  }
}

// Each has the width 1e-5, and the integral 1e-5 times the number beside it.
TEST_F(FormulaSteps, IntegratesAPulseOfAnyShapeInFewSteps) {
  const double pi = std::numbers::pi;
  for (const auto& [shape, area] : std::vector<std::pair<std::string, double>>{
           {"abs(@) < 1", 2},
           {"sign(@ + 1) - sign(@)", 2},
           {"floor(@) == 3", 1},
           {"ceil(@) == 3 || rint(@) == 9", 2},
           {"max(0, 1 - abs(@))", 1},
           {"max(0, 1 - @^2)^4", 256.0 / 315},
           {"abs(@) < 1 ? exp(-1/(1 - @^2)) : 0", 0.443994},
           {"exp(-@^2)", std::sqrt(pi)},
           {"2^(-@^2)", std::sqrt(pi / std::numbers::ln2)},
           {"exp(-@^2)*cos(9*@)^2", std::sqrt(pi) / 2},
           {"1/(1 + @^2)", pi},
           {"(1 + @^2)^-1.5", 2},
           {"1/cosh(@)^2", 2},
           {"tanh(@ + 1) - tanh(@)", 2},
           {"erf(@ + 1) - erf(@)", 2},
           {"atan(@ + 1) - atan(@)", pi},
           {"atan2(1, @) - atan2(1, @ + 1)", pi},
           {"asinh(@ + 1)^2 < asinh(1)^2", 2},
           {"log10(1 + 1/(1 + @^2))",
            2 * pi * (std::sqrt(2) - 1) / std::log(10)},
           {"1/(1 + exp(-@ - 1)) - 1/(1 + exp(-@))", 1}}) {
    const std::string formula =
        absl::StrReplaceAll(shape, {{"@", "((t - 0.4321)/1e-5)"}});
    const Walk walk = WalkAlong(formula.c_str());
    EXPECT_NEAR(walk.integral / 1e-5, area, 1e-4 * area) << shape;
    EXPECT_LT(walk.steps, 600) << shape;
  }
}

TEST_F(FormulaSteps, FindsAPulseAtASingleNode) {
  EXPECT_NEAR(WalkAlong("exp(-1e6*(x^2 + y^2) - 1e8*(t - 0.6 - x)^2)").integral,
              1e-4 * std::sqrt(std::numbers::pi), 1e-8);
  EXPECT_NEAR(WalkAlong("abs(t - 0.6) + x + y < 1e-4").integral, 2e-4, 1e-10);
}

TEST_F(FormulaSteps, PassesAPole) {
  for (const char* formula : {"sin(t - 0.3)/(t - 0.3)", "x/t", "log(t)"})
    EXPECT_LT(WalkAlong(formula).steps, 30) << formula;
}

}  // namespace

}  // namespace nsfr
