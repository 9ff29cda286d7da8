#include "operators/formula/expression.h"

#include "gtest/gtest.h"
#include "operators/formula/evaluator.h"

namespace nsfr {
namespace {

// The output is u1 t + u0. A coordinate stands in the graph, but is not used.
Expression OfTimeAndState() {
  Expression expression;
  expression.Add({.operation = Operation::kCoordinate});
  const auto state = [&](int i) {
    return expression.Add({.operation = Operation::kVariable, .index = i});
  };
  const int time = expression.Add({.operation = Operation::kTime});
  const int product = expression.Binary(Operation::kMultiply, state(1), time);
  expression.outputs().push_back(
      {expression.Binary(Operation::kAdd, product, state(0))});
  return expression;
}

TEST(Expression, DependsOnlyOnWhatItsOutputsUse) {
  const Expression expression = OfTimeAndState();
  EXPECT_TRUE(expression.DependsOn(Term::kOnTime));
  EXPECT_TRUE(expression.DependsOn(Term::kOnState));
  EXPECT_FALSE(expression.DependsOn(Term::kOnPlace));
}

TEST(Expression, TakesConstantsForTheState) {
  Evaluator at_state(OfTimeAndState().AtState({2, 3}));
  EXPECT_FALSE(at_state.expression()->DependsOn(Term::kOnState));
  double value = 0;
  at_state({}, 5, nullptr, &value);
  EXPECT_EQ(value, 17);
}

}  // namespace
}  // namespace nsfr
