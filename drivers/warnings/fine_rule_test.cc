#include "drivers/warnings/fine_rule.h"

#include <cmath>

#include "gtest/gtest.h"

namespace nsfr {
namespace {

// Three Lobatto points on the line from (1, 0.1) to (3, 0.1).
const NodeGrid kLine = {{{1, 0.1, 0}, {2, 0.1, 0}, {3, 0.1, 0}},
                        {1.0 / 3, 4.0 / 3, 1.0 / 3}};

std::vector<FormulaIntegrals> OnLine(int count, FormulasAt formulas) {
  return FineRule(LobattoRule(3), 1, 64)
      .Compare(kLine, ValuesAt(kLine.points, count, formulas), formulas);
}

TEST(FineRule, FindsTheErrorOfSimpsonsRule) {
  const std::vector<FormulaIntegrals> found =
      OnLine(2, [](const Point& x, double* values) {
        values[0] = -std::pow(x[0], 3);
        values[1] = std::pow(x[0] - 2, 4);
      });
  EXPECT_NEAR(found[0].error, 0, 1e-13);
  EXPECT_NEAR(found[0].value, -20, 1e-13);
  EXPECT_NEAR(found[0].magnitude, 20, 1e-13);
  EXPECT_NEAR(found[1].error, 2.0 / 3 - 2.0 / 5, 1e-14);
}

TEST(FineRule, SeesAPulseBetweenTheNodes) {
  const FormulaIntegrals found = OnLine(1, [](const Point& x, double* values) {
    *values = 7 + std::exp(-400 * (x[0] - 1.5) * (x[0] - 1.5));
  })[0];
  EXPECT_NEAR(found.error, std::sqrt(M_PI) / 20, 1e-5);
  // The finer rule finds most of the pulse above its mean, and as much below.
  EXPECT_GT(found.variation, 0.8 * found.error);
  EXPECT_LT(found.variation, found.error);
}

TEST(FineRule, StaysExactlyOnAFlatFace) {
  const FormulaIntegrals found = OnLine(
      1, [](const Point& x, double* values) { *values = x[1] == 0.1; })[0];
  EXPECT_NEAR(found.value, 2, 1e-14);
}

}  // namespace
}  // namespace nsfr
