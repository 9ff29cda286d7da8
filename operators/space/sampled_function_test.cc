#include "operators/space/sampled_function.h"

#include <cmath>
#include <vector>

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "operators/formula/evaluator.h"
#include "operators/simd/simd.h"
#include "operators/testing/samples.h"

namespace nsfr {

namespace {

using Unary = double (*)(double);

int Call(Expression& expression, Operation operation, Unary function,
         int input) {
  return expression.Add(
      {operation, 1, {input}, reinterpret_cast<void (*)()>(function)});
}

// Each operation on values of both signs, from tiny to far beyond the range of
// the vectors' functions. They depend on the time, so none is stored.
Expression EveryOperation() {
  using enum Operation;
  Expression all;
  const int x = all.Add({kCoordinate});
  const int y = all.Add({.operation = kCoordinate, .index = 1});
  const int moving = all.Binary(kSubtract, x, all.Add({kTime}));
  const auto add = [&](int term) { all.outputs().push_back({term}); };
  for (const double scale : {1e-9, 3.0, 600.0, 1e7}) {
    const int a = all.Binary(kMultiply, moving, all.Constant(scale));
    const int size = Call(all, kAbs, std::abs, a);
    for (const auto& [operation, function] :
         std::vector<std::pair<Operation, Unary>>{{kFloor, std::floor},
                                                  {kSin, std::sin},
                                                  {kCos, std::cos},
                                                  {kTan, std::tan},
                                                  {kAtan, std::atan},
                                                  {kExp, std::exp},
                                                  {kCosh, std::cosh},
                                                  {kTanh, std::tanh},
                                                  {kOther, std::erf},
                                                  {kSqrt, std::sqrt},
                                                  {kLog, std::log}})
      add(Call(all, operation, function, a));
    for (const int exponent :
         {all.Constant(3), all.Constant(-2.5), all.Constant(1.4), y}) {
      for (const int base : {a, size})
        add(all.Add({kPower,
                     2,
                     {base, exponent},
                     reinterpret_cast<void (*)()>(
                         +[](double b, double e) { return std::pow(b, e); })}));
    }
  }
  const int step = Call(all, kFloor, std::floor, moving);
  for (const Operation operation : {kAdd, kDivide, kLess, kLessOrEqual, kEqual,
                                    kNotEqual, kAnd, kOr, kMin, kMax}) {
    add(all.Binary(operation, moving, y));
    add(all.Binary(operation, step, all.Constant(0)));
  }
  add(all.Add({kSelect, 3, {step, y, all.Add({kNegate, 1, {moving}})}}));
  return all;
}

// Returns how often a point was left to the slow function.
int ExpectTheValuesOfCpp(const Expression& expression, Precision precision,
                         double tolerance) {
  const Box box({.dimension = 2, .elements = {5, 3, 1}, .warp = 0.05});
  Scheme scheme = SampleScheme("euler", 2, 6);
  scheme.precision = precision;
  const Space space(box, scheme);
  Evaluator evaluator(expression);
  const int size = static_cast<int>(expression.outputs().size());
  int slow = 0;
  SampledFunction function(
      space,
      PointFunction{[&](const Point&, double, double* values) {
                      ++slow;
                      std::fill_n(values, size, 0.0);
                    },
                    size, false, false, evaluator.expression()},
      SampledFunction::Nodes(space));
  Field field = space.NewField(space.element().nodes, size);
  std::vector<double> wanted(size);
  for (const double time : {0.1, 0.47}) {
    EXPECT_TRUE(function.SetTime(time));
    space.ForEachBatch([&](int batch, int thread) {
      function.Evaluate(batch, thread, field.batch(batch));
    });
    for (const Slot slot : space.batches().slots()) {
      const std::vector<double> found = field.Get(slot);
      const double* value = found.data();
      for (const Point& x : space.NodePoints(slot)) {
        evaluator(x, time, nullptr, wanted.data());
        const bool finite = std::ranges::all_of(
            wanted, [](double v) { return std::isfinite(v); });
        for (const double exact : wanted)
          EXPECT_NEAR(*value++, finite ? exact : 0,
                      finite ? tolerance * std::abs(exact) + 1e-300 : 0);
      }
    }
  }
  return slow;
}

TEST(SampledFunction, HasTheValuesOfCppOnEveryTarget) {
  const Expression all = EveryOperation();
  for (const std::string& target : SimdTargets()) {
    ASSERT_TRUE(UseSimdTarget(target).ok());
    for (const Expression::Output& output : all.outputs()) {
      SCOPED_TRACE(testing::Message()
                   << target << ", operation "
                   << static_cast<int>(all.terms()[output.term].operation));
      Expression one = all;
      one.outputs() = {output};
      ExpectTheValuesOfCpp(one, Precision::kDouble, 1e-14);
    }
  }
}

// The sum of x^k sin(k x) t has more terms of place than are stored.
TEST(SampledFunction, StoresAFewTermsAndFindsTheRestAgain) {
  using enum Operation;
  Expression series;
  const int x =
      series.Binary(kAdd, series.Add({kCoordinate}), series.Constant(1));
  const int time = series.Add({kTime});
  int power = x;
  int sum = series.Constant(100);
  for (int k = 1; k <= 30; ++k) {
    power = series.Binary(kMultiply, power,
                          series.Binary(kDivide, x, series.Constant(2.1)));
    const int wave = Call(series, kSin, std::sin,
                          series.Binary(kMultiply, x, series.Constant(k)));
    sum = series.Binary(
        kAdd, sum,
        series.Binary(kMultiply, power, series.Binary(kMultiply, wave, time)));
    series.outputs() = {{sum}, {time}, {x}};
    const Program program(series);
    EXPECT_LE(program.stored.size(), Program::kMostStored);
    EXPECT_LE(program.registers, 8);
    if (k == 3) {
      EXPECT_EQ(program.steps.size(), 9);
    }
  }
  EXPECT_EQ(ExpectTheValuesOfCpp(series, Precision::kDouble, 1e-14), 0);
  EXPECT_EQ(ExpectTheValuesOfCpp(series, Precision::kSingle, 1e-7), 0);
}

}  // namespace

}  // namespace nsfr
