#include "operators/formula/formula_kernels.h"

#include <cmath>
#include <limits>
#include <type_traits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/formula/formula_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/real-inl.h"
#include "hwy/contrib/math/math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

using Inputs = std::array<Operand, 4>;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

HWY_INLINE Real ValueAt(Operand operand, int at) {
  return {hn::Load(RealTag(), operand.values + (operand.uniform ? 0 : at))};
}

template <int Count, class Function>
HWY_INLINE void Map(Inputs inputs, int count, double* out, Function function) {
  for (int at = 0; at < count; at += kLanes) {
    Real result = ValueAt(inputs[0], at);
    if constexpr (Count == 1) result = function(result);
    if constexpr (Count == 2) result = function(result, ValueAt(inputs[1], at));
    if constexpr (Count == 3)
      result = function(result, ValueAt(inputs[1], at), ValueAt(inputs[2], at));
    hn::Store(result.lanes, RealTag(), out + at);
  }
}

void OneByOne(const Term& term, const Inputs& inputs, int at, double* out) {
  std::array<double, 4> values = {};
  for (int i = 0; i < term.count; ++i)
    values[i] = inputs[i].values[inputs[i].uniform ? 0 : at];
  out[at] = term.Apply(values.data());
}

// Takes again, with the function of C++, each value whose `test` is not
// strictly within the range where the vector's function holds.
void Mend(const Term& term, const Inputs& inputs, Operand test, double least,
          double most, int count, double* out) {
  for (int at = 0; at < count; at += kLanes) {
    const Real x = ValueAt(test, at);
    if (All(And(x > Splat(least), x < Splat(most)))) continue;
    for (int i = at; i < at + kLanes; ++i) {
      const double value = test.values[test.uniform ? 0 : i];
      if (!(value > least && value < most)) OneByOne(term, inputs, i, out);
    }
  }
}

HWY_INLINE Real Truth(Mask mask) {
  return IfThenElse(mask, Splat(1), Splat(0));
}
HWY_INLINE Mask IsZero(Real x) { return x.lanes == Splat(0).lanes; }
HWY_INLINE Real Sine(Real x) { return {hn::Sin(RealTag(), x.lanes)}; }
HWY_INLINE Real Cosine(Real x) { return {hn::Cos(RealTag(), x.lanes)}; }
HWY_INLINE Real Exp(Real x) { return {hn::Exp(RealTag(), x.lanes)}; }

// Returns false unless the exponent is a small whole number, or half of one.
bool RaiseByProducts(const Inputs& inputs, int count, double* out) {
  const double exponent = inputs[1].values[0];
  if (!inputs[1].uniform || !(std::abs(exponent) <= 16) ||
      std::rint(2 * exponent) != 2 * exponent)
    return false;
  const int halves = static_cast<int>(std::abs(2 * exponent));
  Map<1>(inputs, count, out, [&](Real x) NSFR_INLINE {
    Real power = halves % 2 == 1 ? Sqrt(x) : Splat(1);
    for (int bits = halves / 2; bits > 0; bits /= 2, x *= x) {
      if (bits % 2 == 1) power *= x;
    }
    return exponent < 0 ? 1.0 / power : power;
  });
  return true;
}

void Apply(const Term& term, const Inputs& inputs, int count, double* out) {
  const auto unary = [&](auto f) NSFR_INLINE { Map<1>(inputs, count, out, f); };
  const auto binary = [&](auto f)
                          NSFR_INLINE { Map<2>(inputs, count, out, f); };
  const auto within = [&](double least, double most, auto f) NSFR_INLINE {
    Mask inside = Splat(least) < Splat(most);
    unary([&](Real a) NSFR_INLINE {
      inside = And(inside, And(a > Splat(least), a < Splat(most)));
      return f(a);
    });
    if (!All(inside)) Mend(term, inputs, inputs[0], least, most, count, out);
  };
  constexpr double kAngle = 39000;
  constexpr double kExponent = 700;
  switch (term.operation) {
    using enum Operation;
    case kNegate:
      return unary([](Real a) NSFR_INLINE { return -a; });
    case kAdd:
      return binary([](Real a, Real b) NSFR_INLINE { return a + b; });
    case kSubtract:
      return binary([](Real a, Real b) NSFR_INLINE { return a - b; });
    case kMultiply:
      return binary([](Real a, Real b) NSFR_INLINE { return a * b; });
    case kDivide:
      return binary([](Real a, Real b) NSFR_INLINE { return a / b; });
    case kLess:
      return binary([](Real a, Real b) NSFR_INLINE { return Truth(a < b); });
    case kLessOrEqual:
      return binary([](Real a, Real b)
                        NSFR_INLINE { return Truth(a.lanes <= b.lanes); });
    case kEqual:
      return binary([](Real a, Real b)
                        NSFR_INLINE { return Truth(a.lanes == b.lanes); });
    case kNotEqual:
      return binary([](Real a, Real b) NSFR_INLINE {
        return 1.0 - Truth(a.lanes == b.lanes);
      });
    case kAnd:
      return binary([](Real a, Real b) NSFR_INLINE {
        return 1.0 - Truth(Or(IsZero(a), IsZero(b)));
      });
    case kOr:
      return binary([](Real a, Real b) NSFR_INLINE {
        return 1.0 - Truth(And(IsZero(a), IsZero(b)));
      });
    case kSelect:
      return Map<3>(inputs, count, out, [](Real a, Real b, Real c) NSFR_INLINE {
        return IfThenElse(IsZero(a), c, b);
      });
    case kMin:
      return binary([](Real a, Real b)
                        NSFR_INLINE { return IfThenElse(b < a, b, a); });
    case kMax:
      return binary([](Real a, Real b)
                        NSFR_INLINE { return IfThenElse(a < b, b, a); });
    case kAbs:
      return unary([](Real a) NSFR_INLINE { return Abs(a); });
    case kSqrt:
      return unary([](Real a) NSFR_INLINE { return Sqrt(a); });
    case kFloor:
      return within(-1e15, 1e15, [](Real a) NSFR_INLINE {
        return Real{hn::Floor(a.lanes)};
      });
    case kSin:
      return within(-kAngle, kAngle,
                    [](Real a) NSFR_INLINE { return Sine(a); });
    case kCos:
      return within(-kAngle, kAngle,
                    [](Real a) NSFR_INLINE { return Cosine(a); });
    case kTan:
      return within(-kAngle, kAngle,
                    [](Real a) NSFR_INLINE { return Sine(a) / Cosine(a); });
    case kAtan:
      return within(-kVast, kVast, [](Real a) NSFR_INLINE {
        return Real{hn::Atan(RealTag(), a.lanes)};
      });
    case kExp:
      // Far from its centre a pulse is zero, and that must be no slow case.
      return within(-kVast, kExponent, [](Real a) NSFR_INLINE {
        return IfThenElse(a < Splat(-kExponent), Splat(0),
                          Exp(Max(a, Splat(-kExponent))));
      });
    case kLog:
      return within(kTiny, kVast, [](Real a) NSFR_INLINE {
        return Real{hn::Log(RealTag(), a.lanes)};
      });
    case kCosh:
      return within(-kExponent, kExponent, [](Real a) NSFR_INLINE {
        const Real rising = Exp(Abs(a));
        return 0.5 * (rising + 1.0 / rising);
      });
    case kTanh:
      return within(-kVast, kVast, [](Real a) NSFR_INLINE {
        return Real{hn::Tanh(RealTag(), a.lanes)};
      });
    case kPower:
      if (RaiseByProducts(inputs, count, out))
        return Mend(term, inputs, inputs[0], -1e18, 1e18, count, out);
      // The error grows with the size of the result's logarithm.
      binary([](Real a, Real b) NSFR_INLINE {
        const Real log = b * Real{hn::Log(RealTag(), a.lanes)};
        const Mask holds =
            And(And(a > Splat(kTiny), a < Splat(kVast)), Abs(log) < Splat(16));
        return IfThenElse(holds, Exp(log), Splat(-1));
      });
      return Mend(term, inputs, {out, false}, 0, kInfinity, count, out);
    case kOther:
    case kTable:
      for (int at = 0; at < count; ++at) OneByOne(term, inputs, at, out);
      return;
    case kConstant:
    case kCoordinate:
    case kTime:
    case kVariable:
      break;
  }
  Defect("a term with no inputs is applied");
}

using Floats = hn::Rebind<float, RealTag>;

template <class Stored>
void LoadAs(const Stored* from, Strip strip, double* out) {
  for (int lane = 0; lane < strip.lanes; lane += kLanes) {
    for (int point = 0; point < strip.points; ++point) {
      const auto values = hn::Load(hn::Rebind<Stored, RealTag>(),
                                   from + point * strip.stride + lane);
      if constexpr (std::is_same_v<Stored, float>) {
        hn::Store(PromoteTo(RealTag(), values), RealTag(),
                  out + point * strip.lanes + lane);
      } else {
        hn::Store(values, RealTag(), out + point * strip.lanes + lane);
      }
    }
  }
}

void LoadStrip(ConstScalars from, Strip strip, double* out) {
  if (from.precision() == Precision::kDouble)
    return LoadAs(from.doubles(), strip, out);
  LoadAs(reinterpret_cast<const float*>(from.address()), strip, out);
}

template <class Stored>
bool StoreAs(Operand from, double above, Strip strip, Stored* to) {
  const size_t step = from.uniform ? 0 : strip.lanes;
  Mask allowed = Splat(0) < Splat(1);
  for (int lane = 0; lane < strip.lanes; lane += kLanes) {
    for (int point = 0; point < strip.points; ++point) {
      const Real value = {
          hn::Load(RealTag(), from.values + point * step + lane)};
      allowed =
          And(allowed, And(value > Splat(above), value < Splat(kInfinity)));
      if constexpr (std::is_same_v<Stored, float>) {
        hn::Store(DemoteTo(Floats(), value.lanes), Floats(),
                  to + point * strip.stride + lane);
      } else {
        hn::Store(value.lanes, RealTag(), to + point * strip.stride + lane);
      }
    }
  }
  return All(allowed);
}

bool StoreStrip(Operand from, const Expression::Output& output, Strip strip,
                Scalars to) {
  if (to.precision() == Precision::kDouble)
    return StoreAs(from, output.above, strip, to.doubles());
  return StoreAs(from, output.above, strip,
                 reinterpret_cast<float*>(to.address()));
}

FormulaKernels Select() { return {&Apply, &LoadStrip, &StoreStrip}; }

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {
HWY_EXPORT(Select);
FormulaKernels SelectFormulaKernels() { return HWY_DYNAMIC_DISPATCH(Select)(); }
}  // namespace nsfr
#endif  // HWY_ONCE
