#include "operators/formula/term_bounds.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "basis/defect.h"
#include "operators/formula/function_shape.h"

namespace nsfr {

namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kPi = std::numbers::pi;
constexpr Interval kAnyValue = {-kInfinity, kInfinity};

// A term that has fallen to exp(-kVanished) of its size needs no resolving.
constexpr double kVanished = 60;

// The phase for a unit change of an exponent, and for a unit relative change of
// a denominator.
constexpr double kExponentialPhase = 0.75;
constexpr double kPolePhase = 1.5;

// A root or a pole is as hard to integrate as a polynomial of this degree.
constexpr int kSingularDegree = 8;
constexpr int kGreatestDegree = 10000;

// Zero times infinity is zero here, and so is zero over zero.
double Times(double a, double b) { return a == 0 || b == 0 ? 0 : a * b; }
double Over(double a, double b) { return a == 0 ? 0 : a / b; }

Interval Between(double a, double b) {
  if (std::isnan(a) || std::isnan(b)) return kAnyValue;
  return {std::min(a, b), std::max(a, b)};
}
Interval Scaled(Interval a, double factor) {
  return Between(Times(a.lower, factor), Times(a.upper, factor));
}
Interval Magnitude(Interval a) {
  return {std::max({a.lower, -a.upper, 0.0}), std::max(-a.lower, a.upper)};
}
bool HoldsZero(Interval a) { return a.lower <= 0 && a.upper >= 0; }

double RelativeChange(const TermBounds& a) {
  return Over(a.change, Magnitude(a.value).lower);
}

// The change of a linear argument that is as hard to follow as `a`, in units of
// `scale`.
double Sweep(const TermBounds& a, double scale = 1) {
  return std::max(Over(a.change, scale),
                  std::sqrt(2 * Over(a.curvature, scale)));
}

// An error of the fourth order would allow the fourth root of the term's size.
// The eighth root also keeps the relaxation's root near 1 in a pulse's tails.
double Significance(Interval exponent) {
  if (exponent.upper >= 0) return 1;
  return exponent.upper < -kVanished ? 0 : std::exp(exponent.upper / 8);
}

int Degree(double degree) {
  return static_cast<int>(std::min<double>(degree, kGreatestDegree));
}

// The smooth variation of a sum of two terms, or of a choice between them.
TermBounds Either(const TermBounds& a, const TermBounds& b, Interval value) {
  const Interval exponent = {std::max(a.exponent.lower, b.exponent.lower),
                             std::max(a.exponent.upper, b.exponent.upper)};
  return {.value = value,
          .change = std::max(a.change, b.change),
          .curvature = std::max(a.curvature, b.curvature),
          .phase = Over(std::max(a.SignificantPhase(), b.SignificantPhase()),
                        Significance(exponent)),
          .exponent = exponent,
          .degree = std::max(a.degree, b.degree)};
}

TermBounds Sum(const TermBounds& a, const TermBounds& b, double sign) {
  const Interval other = Scaled(b.value, sign);
  TermBounds sum = Either(
      a, b, Between(a.value.lower + other.lower, a.value.upper + other.upper));
  sum.change = a.change + b.change;
  sum.curvature = a.curvature + b.curvature;
  return sum;
}

// Bandwidths add as the root of their squares, but a factor that stays near its
// mean adds little.
TermBounds Product(const TermBounds& a, const TermBounds& b) {
  const double joint =
      std::min(std::sqrt(a.phase * a.phase + b.phase * b.phase),
               RelativeChange(a) + RelativeChange(b));
  return {.value = Hull(Scaled(a.value, b.value.lower),
                        Scaled(a.value, b.value.upper)),
          .change = Times(a.change, Magnitude(b.value).upper) +
                    Times(b.change, Magnitude(a.value).upper),
          .curvature = Times(a.curvature, Magnitude(b.value).upper) +
                       Times(b.curvature, Magnitude(a.value).upper) +
                       2 * Times(a.change, b.change),
          .phase = std::max({a.phase, b.phase, joint}),
          .exponent = Between(a.exponent.lower + b.exponent.lower,
                              a.exponent.upper + b.exponent.upper),
          .degree = Degree(a.degree + b.degree)};
}

TermBounds WithValue(TermBounds a, Interval value) {
  a.value = value;
  return a;
}
TermBounds Absolute(const TermBounds& a) {
  return WithValue(a, Magnitude(a.value));
}
TermBounds NotNegative(const TermBounds& a) {
  return WithValue(
      a, {std::max(a.value.lower, 0.0), std::max(a.value.upper, 0.0)});
}

// `f` is monotone, and is convex or concave on each side of zero. So it is
// steepest at an end of the interval, or at zero.
template <class Function>
TermBounds Monotone(const TermBounds& a, Function f, double own_phase) {
  const auto [lower, upper] = a.value;
  const double first = f(lower);
  const double last = f(upper);
  TermBounds result = {.value = Between(first, last),
                       .phase = std::max(own_phase, a.SignificantPhase())};
  if (a.change == 0) return result;
  result.change = result.value.upper - result.value.lower;
  if (a.change < upper - lower && std::isfinite(result.change)) {
    result.change = std::max(std::abs(f(lower + a.change) - first),
                             std::abs(last - f(upper - a.change)));
    if (const double half = a.change / 2; lower < -half && upper > half)
      result.change = std::max(result.change, std::abs(f(half) - f(-half)));
  }
  result.curvature = std::isinf(a.change)
                         ? kInfinity
                         : Times(result.change, a.curvature / a.change +
                                                    std::min(own_phase, 1.0));
  return result;
}

TermBounds Exponential(const TermBounds& a) {
  TermBounds result = Monotone(
      a, [](double x) { return std::exp(x); }, kExponentialPhase * Sweep(a));
  result.exponent = a.value;
  return result;
}

// `fades` is the logarithm of how far the function is from its nearer limit.
template <class Function>
TermBounds Sigmoid(const TermBounds& a, Function f, double fades) {
  return Monotone(a, f, Times(2 * Sweep(a), Significance({fades, fades})));
}

// Of a function with the period 2 pi and the range [-1, 1], greatest at
// `crest`.
template <class Function>
TermBounds Wave(const TermBounds& a, Function f, double crest) {
  const auto holds = [&](double at) {
    return std::floor((a.value.upper - at) / (2 * kPi)) >=
           std::ceil((a.value.lower - at) / (2 * kPi));
  };
  Interval value = {-1, 1};
  if (a.value.upper - a.value.lower < 2 * kPi) {
    value = Between(f(a.value.lower), f(a.value.upper));
    if (holds(crest)) value.upper = 1;
    if (holds(crest + kPi)) value.lower = -1;
  }
  return {.value = value,
          .change = a.change,
          .curvature = a.curvature + a.change * a.change,
          .phase = std::max(Sweep(a), a.SignificantPhase())};
}
TermBounds Sine(const TermBounds& a) {
  return Wave(
      a, [](double x) { return std::sin(x); }, kPi / 2);
}
TermBounds Cosine(const TermBounds& a) {
  return Wave(
      a, [](double x) { return std::cos(x); }, 0);
}

// Raises `a` to a positive power.
TermBounds Raised(const TermBounds& a, double power) {
  const bool whole = power == std::floor(power);
  const TermBounds base = !whole                     ? NotNegative(a)
                          : std::fmod(power, 2) == 0 ? Absolute(a)
                                                     : a;
  TermBounds result = Monotone(
      base, [&](double x) { return power == 2 ? x * x : std::pow(x, power); },
      0);
  result.phase = std::max(
      a.phase, std::min(std::sqrt(power) * a.phase, power * RelativeChange(a)));
  if (power >= 2) {
    result.curvature += Times(power * (power - 1) * a.change * a.change,
                              std::pow(Magnitude(a.value).upper, power - 2));
  }
  result.exponent = Scaled(a.exponent, power);
  result.degree = Degree(std::ceil(power) * a.degree);
  if (!whole && a.degree > 0)
    result.degree = std::max(result.degree, kSingularDegree);
  return result;
}

// A table's rows are mostly samples of something smooth, so its kinks are no
// events. A change over its whole range counts as half a turn of a sine.
TermBounds Tabulated(const LookupTable& table, const InputBounds& inputs) {
  std::vector<Interval> box(table.arguments());
  for (int k = 0; k < table.arguments(); ++k) box[k] = inputs[k]->value;
  const auto [value, slopes] = table.Over(box);
  TermBounds result = {value};
  for (int k = 0; k < table.arguments(); ++k) {
    result.change += Times(slopes[k], inputs[k]->change);
    result.phase = std::max(result.phase, inputs[k]->SignificantPhase());
  }
  result.change = std::min(result.change, value.upper - value.lower);
  result.phase = std::max(
      result.phase,
      kPi * Over(result.change, table.range().upper - table.range().lower));
  return result;
}

// Whether a term counts as true: 0, 1 or either.
Interval Truth(Interval a) {
  return {HoldsZero(a) ? 0.0 : 1.0, a.lower == 0 && a.upper == 0 ? 0.0 : 1.0};
}

FunctionShape ShapeOf(const Term& term) {
  return static_cast<FunctionShape>(term.index);
}

// Bounds one term, and gathers the events that it adds to those of its inputs.
class Bounder {
 public:
  Bounder(const Term& term, const InputBounds& inputs, bool skips_pole)
      : term_(term),
        inputs_(inputs),
        a_(*inputs[0]),
        b_(*inputs[std::min(term.count - 1, 1)]),
        last_(*inputs[term.count - 1]),
        skips_pole_(skips_pole) {
    for (int i = 0; i < term.count; ++i) {
      events_ |= inputs[i]->events;
      uniform_ &= inputs[i]->uniform;
      inner_phase_ = std::max(inner_phase_, inputs[i]->SignificantPhase());
    }
  }

  TermBounds Run() {
    if (const TermBounds* chosen = Chosen()) return *chosen;
    TermBounds result = Operate();
    if (result.value.IsPoint()) return {result.value};
    result.change =
        std::min(result.change, result.value.upper - result.value.lower);
    const bool has_pole = (events_ & (kUniformPole | kMovingPole)) != 0;
    if (has_pole) result.degree = std::max(result.degree, kSingularDegree);
    // The state may have any value, and so may a term beside a pole.
    if ((UsesState() || has_pole) && !(result.phase < kInfinity) && !at_pole_)
      result.phase = inner_phase_;
    if ((term_.depends & Term::kOnTime) == 0) result.exponent = {};
    result.events = events_;
    result.uniform = uniform_;
    return result;
  }

 private:
  // The input whose value the term has throughout, if there is one.
  const TermBounds* Chosen() const {
    using enum Operation;
    if (term_.operation == kSelect && Truth(a_.value).IsPoint())
      return HoldsZero(a_.value) ? &last_ : &b_;
    if (term_.operation != kMin && term_.operation != kMax) return nullptr;
    const bool takes_lesser = term_.operation == kMin;
    if (a_.value.upper < b_.value.lower) return takes_lesser ? &a_ : &b_;
    if (b_.value.upper <= a_.value.lower) return takes_lesser ? &b_ : &a_;
    return nullptr;
  }

  // The time of an event that depends on the state cannot be known beforehand.
  void MaySwitch(const TermBounds& a, const TermBounds& b) {
    if (UsesState() || (a.change == 0 && b.change == 0)) return;
    events_ |= a.uniform && b.uniform ? kUniformSwitch : kMovingSwitch;
  }
  bool UsesState() const { return (term_.depends & Term::kOnState) != 0; }

  TermBounds Jumping(Interval value) {
    if (!value.IsPoint()) MaySwitch(a_, b_);
    return {value};
  }
  TermBounds Comparison(bool always, bool ever) {
    return Jumping({always ? 1.0 : 0.0, ever ? 1.0 : 0.0});
  }

  // The phase of a function that has a pole where `distance` is zero.
  double PolePhase(const TermBounds& distance) {
    if (distance.change == 0 || UsesState()) return 0;
    if (skips_pole_ || HoldsZero(distance.value))
      events_ |= distance.uniform ? kUniformPole : kMovingPole;
    at_pole_ = !skips_pole_;
    return skips_pole_
               ? 0
               : kPolePhase * Sweep(distance, Magnitude(distance.value).lower);
  }

  TermBounds Reciprocal(const TermBounds& a) {
    TermBounds result = {.value = kAnyValue,
                         .change = a.change > 0 ? kInfinity : 0};
    if (!HoldsZero(a.value))
      result = Monotone(
          a, [](double x) { return 1 / x; }, 0);
    result.phase = std::max(a.phase, PolePhase(a));
    result.exponent = Scaled(a.exponent, -1);
    if (skips_pole_) result.change = result.curvature = 0;
    return result;
  }

  template <class Function>
  TermBounds Logarithm(Function f) {
    return Monotone(NotNegative(a_), f, PolePhase(a_) / kPolePhase);
  }

  TermBounds Power() {
    if (!b_.value.IsPoint())
      return Exponential(
          Product(b_, Logarithm([](double x) { return std::log(x); })));
    const double power = b_.value.lower;
    if (power == 0) return {{1, 1}};
    return power > 0 ? Raised(a_, power) : Reciprocal(Raised(a_, -power));
  }

  TermBounds Angle() {
    const Interval y = Magnitude(a_.value);
    const Interval x = Magnitude(b_.value);
    const TermBounds radius = {
        .value = {std::hypot(x.lower, y.lower), std::hypot(x.upper, y.upper)},
        .change = a_.change + b_.change,
        .uniform = uniform_};
    TermBounds result = {.value = {-kPi, kPi},
                         .change = skips_pole_ ? 0 : RelativeChange(radius),
                         .phase = std::max(inner_phase_, PolePhase(radius))};
    if (HoldsZero(a_.value) && b_.value.lower <= 0) {
      MaySwitch(a_, a_);
      return result;
    }
    const auto along = [&](double at) {
      return Between(std::atan2(at, b_.value.lower),
                     std::atan2(at, b_.value.upper));
    };
    result.value = Hull(along(a_.value.lower), along(a_.value.upper));
    return result;
  }

  // Of atan and asinh, whose poles are at i and -i.
  double PhaseNearZero() const {
    return kPolePhase * Sweep(a_, std::hypot(1.0, Magnitude(a_.value).lower));
  }

  TermBounds Hyperbolic(const TermBounds& a) const {
    TermBounds result = Monotone(a, Own(), kExponentialPhase * Sweep(a));
    result.exponent = Magnitude(a.value);
    return result;
  }

  double (*Own() const)(double) {
    return reinterpret_cast<double (*)(double)>(term_.call);
  }

  TermBounds Staircase() {
    return Jumping(Between(Own()(a_.value.lower), Own()(a_.value.upper)));
  }

  TermBounds OtherFunction() {
    switch (ShapeOf(term_)) {
      using enum FunctionShape;
      case kNoise:
        if (last_.change > 0) events_ |= kWhiteNoise;
        return {{0, 1}};
      case kStaircase:
        return Staircase();
      case kInverse: {
        // Each has an end of its domain at 1 or -1.
        const auto inside = [&](double x) {
          return std::isnan(Own()(x)) ? std::copysign(1.0, x) : x;
        };
        TermBounds result = Monotone(
            WithValue(a_, {inside(a_.value.lower), inside(a_.value.upper)}),
            Own(), 0);
        result.degree = a_.degree > 0 ? kSingularDegree : 0;
        return result;
      }
      case kLogarithm:
        return Logarithm(Own());
      case kErf:
        return Sigmoid(a_, Own(), -std::pow(Magnitude(a_.value).lower, 2));
      case kSinh:
        return Hyperbolic(a_);
      case kAsinh:
        return Monotone(a_, Own(), PhaseNearZero());
      case kAtan2:
        return Angle();
    }
    Defect("a function of a formula has no shape");
  }

  TermBounds Operate() {
    const Interval a = a_.value;
    const Interval b = b_.value;
    const bool overlap = a.lower <= b.upper && b.lower <= a.upper;
    switch (term_.operation) {
      using enum Operation;
      case kNegate:
        return WithValue(a_, Scaled(a, -1));
      case kAdd:
        return Sum(a_, b_, 1);
      case kSubtract:
        return Sum(a_, b_, -1);
      case kMultiply:
        return &a_ == &b_ ? Raised(a_, 2) : Product(a_, b_);
      case kDivide: {
        TermBounds result = Product(a_, Reciprocal(b_));
        // The ends must round as the formula's own value does.
        if (!HoldsZero(b))
          result.value = Hull(Between(a.lower / b.lower, a.upper / b.lower),
                              Between(a.lower / b.upper, a.upper / b.upper));
        return result;
      }
      case kLess:
        return Comparison(a.upper < b.lower, a.lower < b.upper);
      case kLessOrEqual:
        return Comparison(a.upper <= b.lower, a.lower <= b.upper);
      case kEqual:
        return Comparison(false, overlap);
      case kNotEqual:
        return Comparison(!overlap, true);
      case kAnd:
        return Comparison(Truth(a).lower * Truth(b).lower > 0,
                          Truth(a).upper * Truth(b).upper > 0);
      case kOr:
        return Comparison(Truth(a).lower + Truth(b).lower > 0,
                          Truth(a).upper + Truth(b).upper > 0);
      case kSelect:
        return Either(b_, last_, Hull(b, last_.value));
      case kMin:
        MaySwitch(a_, b_);
        return Either(a_, b_,
                      {std::min(a.lower, b.lower), std::min(a.upper, b.upper)});
      case kMax:
        MaySwitch(a_, b_);
        return Either(a_, b_,
                      {std::max(a.lower, b.lower), std::max(a.upper, b.upper)});
      case kAbs:
        if (a.lower < 0 && a.upper >= 0) MaySwitch(a_, a_);
        return Absolute(a_);
      case kSqrt:
        return Raised(a_, 0.5);
      case kFloor:
        return Staircase();
      case kSin:
        return Sine(a_);
      case kCos:
        return Cosine(a_);
      case kTan: {
        TermBounds cosine = Cosine(a_);
        cosine.uniform = uniform_;
        return Product(Sine(a_), Reciprocal(cosine));
      }
      case kAtan:
        return Monotone(a_, Own(), PhaseNearZero());
      case kExp:
        return Exponential(a_);
      case kLog:
        return Logarithm(Own());
      case kCosh:
        return Hyperbolic(Absolute(a_));
      case kTanh:
        return Sigmoid(a_, Own(), -2 * Magnitude(a).lower);
      case kPower:
        return Power();
      case kOther:
        return OtherFunction();
      case kTable:
        return Tabulated(*term_.table, inputs_);
      case kConstant:
      case kCoordinate:
      case kTime:
      case kVariable:
        break;
    }
    Defect("a term with no inputs is bounded by them");
  }

  const Term& term_;
  const InputBounds& inputs_;
  const TermBounds& a_;
  const TermBounds& b_;
  const TermBounds& last_;
  bool skips_pole_;
  bool at_pole_ = false;  // The term's own pole counts towards its phase.
  unsigned events_ = 0;
  bool uniform_ = true;
  double inner_phase_ = 0;
};

// False unless each input has a single value.
bool ReadPoints(const Term& term, const InputBounds& inputs,
                std::array<double, 4>& values) {
  for (int i = 0; i < term.count; ++i) {
    if (!inputs[i]->value.IsPoint()) return false;
    values[i] = inputs[i]->value.lower;
  }
  return true;
}

}  // namespace

double TermBounds::SignificantPhase() const {
  return phase == 0 ? 0 : Times(phase, Significance(exponent));
}

TermBounds BoundTerm(const Term& term, const InputBounds& inputs,
                     bool skips_pole) {
  std::array<double, 4> values = {};
  if (!ReadPoints(term, inputs, values))
    return Bounder(term, inputs, skips_pole).Run();
  const double value = term.Apply(values.data());
  return {Between(value, value)};
}

bool CanSwitch(const Term& term) {
  using enum Operation;
  if (term.operation == kOther)
    return ShapeOf(term) == FunctionShape::kStaircase ||
           ShapeOf(term) == FunctionShape::kAtan2;
  constexpr std::array kSwitching = {kLess, kLessOrEqual, kEqual, kNotEqual,
                                     kAnd,  kOr,          kMin,   kMax,
                                     kAbs,  kFloor};
  return std::ranges::find(kSwitching, term.operation) != kSwitching.end();
}

double BranchOf(const Term& term, const InputBounds& inputs) {
  using enum Operation;
  std::array<double, 4> values = {};
  if (!ReadPoints(term, inputs, values)) return 0;
  if (term.operation == kMin || term.operation == kMax)
    return values[0] < values[1];
  if (term.operation == kAbs) return values[0] < 0;
  if (term.operation == kOther && ShapeOf(term) == FunctionShape::kAtan2)
    return values[0] < 0 && values[1] < 0;
  return term.Apply(values.data());
}

}  // namespace nsfr
