#include "drivers/text/formula.h"

#include <array>
#include <cmath>
#include <numbers>

#include "absl/strings/match.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

double ValueOf(const char* formula) {
  Formulas formulas;
  EXPECT_TRUE(formulas.Define("a = 2").ok());
  EXPECT_TRUE(formulas.Define("b = a*x + t").ok());
  EXPECT_EQ(formulas.AddOutput(formula), absl::OkStatus());
  double value = 0;
  Formulas(formulas).Evaluate({1, 2, 3}, 4, &value);
  return value;
}

TEST(Formulas, ADefinitionWinsOverAnArgumentOrRandom) {
  Formulas formulas({"density", "pressure"});
  for (const char* let : {"half = pressure/2", "density = 7", "random = 100"})
    ASSERT_TRUE(formulas.Define(let).ok());
  ASSERT_TRUE(formulas.AddOutput("density + half + random").ok());
  EXPECT_EQ(formulas.ArgumentsOfLast(), std::vector<std::string>{"pressure"});
  EXPECT_FALSE(formulas.noisy());
  const std::array arguments = {1.0, 4.0};
  double value = 0;
  formulas.Evaluate({}, 0, &value, arguments.data());
  EXPECT_EQ(value, 109);
}

TEST(Formulas, CallATableAndKeepAPointThatItLacksInSight) {
  Formulas formulas;
  ASSERT_TRUE(formulas
                  .AddTable(std::make_shared<LookupTable>(
                      LookupTable("f", {{0, 2}}, {1, 5})))
                  .ok());
  EXPECT_FALSE(formulas.Define("f = 1").ok());
  for (const char* wrong : {"f", "f(x, y)"})
    EXPECT_FALSE(Formulas(formulas).AddOutput(wrong).ok());
  for (const char* formula :
       {"f(x/2) + f (0)", "x < 2 ? f(x) : 0", "max(f(x), 0)", "f(x) > 0"})
    ASSERT_EQ(formulas.AddOutput(formula), absl::OkStatus());
  std::array<double, 4> values = {};
  formulas.Evaluate({3}, 0, values.data());
  EXPECT_EQ(values[0], 5);
  EXPECT_EQ(values[1], 0);
  EXPECT_TRUE(std::isnan(values[2]) && std::isnan(values[3]));
}

TEST(Formulas, RandomNumbersRepeatOnlyForOneSeed) {
  EXPECT_EQ(ValueOf("random(3) - random (a + 1)"), 0);
  EXPECT_NE(ValueOf("random() - random()"), 0);
}

TEST(Formulas, FollowTheUsualRules) {
  EXPECT_EQ(ValueOf("pi"), std::numbers::pi);
  EXPECT_EQ(ValueOf("b + 10*y + 100*z"), 326);
  EXPECT_EQ(ValueOf("-y^2"), -4);
  EXPECT_EQ(ValueOf("2^3^2"), 512);
  EXPECT_EQ(ValueOf("mod(-1, 3) + 10*mod(1, -3)"), -18);
  EXPECT_EQ(ValueOf("x <= 1 && y != 1 && z == 3 ? 1.5e1 : 0"), 15);
  EXPECT_EQ(
      ValueOf("max(x < 2, y < 1) + (x < y == 1) + (x > 0 ? y > 0 : z > 0)"), 3);
  EXPECT_DOUBLE_EQ(ValueOf("log (exp(a))"), 2);
}

// The compiler is the source: it evaluates the same text, at a volatile x.
#define EXPECT_AS_IN_CPP(formula) EXPECT_EQ(ValueOf(#formula), formula)

TEST(Formulas, GiveTheValuesOfCpp) {
  const volatile double x = 1;
  const volatile double y = 2;
  const volatile double z = 3;
  EXPECT_AS_IN_CPP((z * 0.1 - 0.3) / 0.7);
  EXPECT_AS_IN_CPP((y + 1e16) - 1e16 + (x + 1e17) - 1e17);
  EXPECT_AS_IN_CPP(0.1 * z * 0.7 * z / 0.3);
  EXPECT_AS_IN_CPP(pow(z / 7, 3) + pow(z / 9, 4));
  EXPECT_AS_IN_CPP((x < y) == 1 ? y : z);
  EXPECT_AS_IN_CPP(asinh(-1e9 * z));
  EXPECT_AS_IN_CPP(asinh(1e-20 * z) + atanh(1e-20 * x));
  EXPECT_AS_IN_CPP(acosh(1e200 * x));
  EXPECT_AS_IN_CPP(log2(536870912 * x) + log10(1000 * x));
  EXPECT_AS_IN_CPP(rint(y + 0.5) + 10 * rint(-x - 0.5));
  EXPECT_EQ(ValueOf("(0.25 && 3) + 2*(0 || -0.5)"), 3);
}

TEST(Formulas, HoldEachDistinctTermOnce) {
  Formulas formulas;
  ASSERT_TRUE(formulas.AddOutput("sin(x - 2*3*t) + +sin(x - 6*t)^2").ok());
  const Expression expression = formulas.Compile();
  // x, t, 6, two operators, the sine, its square and the sum.
  EXPECT_EQ(expression.Needed(expression.OutputTerms()).size(), 8);
  EXPECT_EQ(
      ValueOf("sum(x, y, z) + 10*avg(x, z) + 100*min(z, y, 7) + 1000*(z >= 3)"),
      1226);
  EXPECT_EQ(ValueOf("x > 2 ? 1 : y > 2 ? 2 : z > 2 ? (t < 0 ? 3 : 4) : 5"), 4);
}

TEST(Formulas, KnowWhetherTheyDependOnTime) {
  Formulas formulas;
  ASSERT_TRUE(formulas.Define("phase = x - t").ok());
  ASSERT_TRUE(formulas.AddOutput("tan(x)").ok());
  EXPECT_TRUE(formulas.steady());
  ASSERT_TRUE(formulas.AddOutput("sin(phase)").ok());
  EXPECT_FALSE(formulas.steady());
}

TEST(Formulas, ExplainNearMisses) {
  const std::pair<std::string, const char*> cases[] = {
      {"1,4", "decimal comma"},
      {"2*(1,4)", "decimal comma"},
      {"sin(1,4)", "decimal comma"},
      {"x = 1", "=="},
      {"x**2", "^"},
      {"0 <= x <= 1", "&&"},
      {"1 > (x + 1) > 0", "&&"},
      {"x == y < 1", "brackets"},
      {"sqr(x)", "\"sqrt\"?"},
      {"1 \u2212 x", "minus"},
      {"(x", "parenthesis"},
      {" ", "empty"},
      {std::string(101, '('), "nest"},
      {std::string(10001, '1'), "10000"}};
  for (const auto& [formula, reason] : cases) {
    const absl::Status status = Formulas().AddOutput(formula);
    EXPECT_TRUE(absl::StrContains(status.message(), reason)) << status;
  }
  EXPECT_FALSE(Formulas().Define("x = 1").ok());
  EXPECT_FALSE(Formulas().Define("2a = 1").ok());
}

}  // namespace

}  // namespace nsfr
