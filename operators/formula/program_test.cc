#include "operators/formula/program.h"

#include "gtest/gtest.h"

namespace nsfr {
namespace {

TEST(Program, RepeatsOnlyWhatDependsOnBothPlaceAndTime) {
  // (x x) (t + 1)
  Expression expression;
  const int x = expression.Add({.operation = Operation::kCoordinate});
  const int t = expression.Add({.operation = Operation::kTime});
  const int square = expression.Binary(Operation::kMultiply, x, x);
  const int sum = expression.Binary(Operation::kAdd, t, expression.Constant(1));
  const int product = expression.Binary(Operation::kMultiply, square, sum);
  expression.outputs().push_back({product});
  const Program program(expression);
  EXPECT_EQ(program.stored, std::vector{square});
  EXPECT_EQ(program.steps, std::vector{product});
  EXPECT_EQ(program.homes[sum].kind, Program::Home::kUniform);
  EXPECT_EQ(program.registers, 1);
}

}  // namespace
}  // namespace nsfr
