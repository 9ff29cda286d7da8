#include "operators/formula/formula_kernels.h"

#include <algorithm>
#include <cmath>

#include "gtest/gtest.h"
#include "operators/simd/simd.h"

namespace nsfr {
namespace {

constexpr int kCount = 32;
using Function = double (*)(double);

TEST(FormulaKernels, AgreeWithTheStandardLibraryOnEveryTarget) {
  using enum Operation;
  const std::pair<Operation, Function> functions[] = {
      {kAbs, std::fabs},  {kSqrt, std::sqrt}, {kFloor, std::floor},
      {kSin, std::sin},   {kCos, std::cos},   {kTan, std::tan},
      {kAtan, std::atan}, {kExp, std::exp},   {kLog, std::log},
      {kCosh, std::cosh}, {kTanh, std::tanh}, {kOther, std::erf}};
  alignas(64) double x[kCount];
  alignas(64) double y[kCount];
  for (const std::string& target : SimdTargets()) {
    ASSERT_TRUE(UseSimdTarget(target).ok());
    for (const auto& [operation, function] : functions) {
      const bool positive = operation == kSqrt || operation == kLog;
      for (int i = 0; i < kCount; ++i)
        x[i] = std::pow(positive ? 1.7 : -1.7, i - 20);
      SelectFormulaKernels().apply(
          {operation, 1, {}, reinterpret_cast<void (*)()>(function)},
          {{{x, false}}}, kCount, y);
      for (int i = 0; i < kCount; ++i)
        EXPECT_NEAR(y[i], function(x[i]), 2e-15 * std::abs(function(x[i])))
            << target << " " << static_cast<int>(operation) << " " << x[i];
    }
  }
}

TEST(FormulaKernels, StoreSaysWhetherEveryValueIsAllowed) {
  const FormulaKernels kernels = SelectFormulaKernels();
  const Strip strip = {kCount / SimdLanes(), SimdLanes(),
                       static_cast<size_t>(SimdLanes())};
  alignas(64) double from[kCount];
  alignas(64) double to[kCount];
  std::ranges::fill(from, 2);
  for (const double last : {1.0, 0.0, std::nan(""), HUGE_VAL}) {
    from[kCount - 1] = last;
    EXPECT_EQ(kernels.store({from, false}, {.term = 0, .above = 0}, strip,
                            Scalars(reinterpret_cast<std::byte*>(to),
                                    Precision::kDouble)),
              last == 1);
    EXPECT_EQ(to[3], 2);
  }
}

}  // namespace
}  // namespace nsfr
