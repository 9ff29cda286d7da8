#include "operators/formula/term_bounds.h"

#include <cmath>

#include "gtest/gtest.h"

namespace nsfr {

namespace {

using enum Operation;

// A term that rises steadily between these values within the window.
TermBounds Rising(double from, double to) {
  return {.value = {from, to}, .change = to - from, .degree = 1};
}
TermBounds Fixed(double value) { return {{value, value}}; }

TermBounds Apply(Operation operation, const TermBounds& a, const TermBounds& b,
                 bool skips_pole = false) {
  return BoundTerm(
      {.operation = operation, .count = 2, .depends = Term::kOnTime}, {&a, &b},
      skips_pole);
}
TermBounds Apply(Operation operation, const TermBounds& a) {
  return BoundTerm(
      {.operation = operation, .count = 1, .depends = Term::kOnTime}, {&a},
      false);
}

TEST(BoundTerm, ASineTurnsAsItsArgumentChangesAndHoldsItsCrest) {
  const TermBounds sine = Apply(kSin, Rising(1, 2));
  EXPECT_EQ(sine.value.lower, std::sin(1));
  EXPECT_EQ(sine.value.upper, 1);
  EXPECT_EQ(sine.phase, 1);
  EXPECT_EQ(Apply(kMultiply, sine, Fixed(1e-30)).SignificantPhase(), 1);
}

TEST(BoundTerm, AVanishedFactorHidesAFastOne) {
  const TermBounds fast = Apply(kSin, Rising(0, 100));
  const auto phase_under = [&](double exponent) {
    return Apply(kMultiply, fast, Apply(kExp, Rising(exponent - 1, exponent)))
        .SignificantPhase();
  };
  EXPECT_GE(phase_under(0), 100);
  EXPECT_EQ(phase_under(-70), 0);
}

TEST(BoundTerm, ASwitchMovesIfItsInputsDependOnThePlace) {
  const TermBounds place = {.value = {0, 1}, .uniform = false};
  EXPECT_EQ(Apply(kLess, Rising(0, 1), Fixed(0.5)).events, kUniformSwitch);
  EXPECT_EQ(Apply(kLess, Rising(0, 1), place).events, kMovingSwitch);
  EXPECT_EQ(Apply(kLess, Rising(2, 3), place).events, 0);
  EXPECT_EQ(Apply(kLess, Fixed(0.5), place).events, 0);
  const TermBounds switching = Apply(kLess, Rising(0, 1), Fixed(0.5));
  EXPECT_EQ(Apply(kAnd, switching, Fixed(0)).events, 0);
}

TEST(BoundTerm, APoleCannotBeResolvedButMayBeSkipped) {
  const TermBounds at_pole = Apply(kDivide, Fixed(1), Rising(-1, 1));
  EXPECT_EQ(at_pole.events, kUniformPole);
  EXPECT_TRUE(std::isinf(at_pole.phase));
  EXPECT_EQ(Apply(kDivide, Fixed(1), Rising(-1, 1), true).phase, 0);
}

}  // namespace

}  // namespace nsfr
