// Logarithms, the exponential and reciprocals on SIMD vectors. Errors are in
// units in the last place (ULP).
#if defined(NSFR_FLUX_ELEMENTARY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_ELEMENTARY_INL_H_
#undef NSFR_FLUX_ELEMENTARY_INL_H_
#else
#define NSFR_FLUX_ELEMENTARY_INL_H_
#endif

#include <limits>
#include <numbers>

#include "flux/real-inl.h"
#include "hwy/contrib/math/math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// 2 atanh(z) = ln((1 + z) / (1 - z)), to round-off for z^2 < kAtanhRange. The
// coefficients interpolate its series at the Chebyshev points of that range.
inline constexpr double kAtanhRange = 0.02944;
HWY_INLINE Real TwiceAtanh(Real z) {
  const Real w = z * z;
  if (kSingle)
    return z * (2.0 + w * (0.66666685 + w * (0.39988778 + w * 0.29580046)));
  const Real w2 = w * w;
  // Two short chains of operations overlap better than one long one.
  const Real even =
      2.0 + w2 * (0.39999999999899444 +
                  w2 * (0.22222211130259878 + w2 * 0.15331710618210773));
  const Real odd = 0.666666666666667 +
                   w2 * (0.2857142862600327 +
                         w2 * (0.18182889455674947 + w2 * 0.1461658542488862));
  return z * (even + w * odd);
}

// 1 / x, to 1 ULP, for a normal x. A 512-bit division can take as long as
// thirty multiplications, and two Newton steps from an estimate take four.
HWY_INLINE Real Reciprocal(Real x) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3 && defined(NSFR_SINGLE)
  const Real estimate = {{_mm512_rcp14_ps(x.lanes.raw)}};
  return estimate + estimate * (1.0 - x * estimate);
#elif HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  const Real estimate = {{_mm512_rcp14_pd(x.lanes.raw)}};
  const Real better = estimate + estimate * (1.0 - x * estimate);
  return better + better * (1.0 - x * better);
#else
  return 1.0 / x;
#endif
}

// 1 / sqrt(x), to 2 ULP. In double precision on AVX-512 it refines a hardware
// estimate, and so avoids a division.
HWY_INLINE Real InverseSqrt(Real x) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3 && !defined(NSFR_SINGLE)
  const Real estimate = {{_mm512_rsqrt14_pd(x.lanes.raw)}};
  const Real miss = 1.0 - x * estimate * estimate;
  return estimate + estimate * miss * (0.5 + miss * (0.375 + 0.3125 * miss));
#else
  return Reciprocal(Sqrt(x));
#endif
}

// a / b and c / d by one division. b d must be a normal number.
HWY_INLINE Vector<2> Quotients(Real a, Real b, Real c, Real d) {
  const Real inverse = 1.0 / (b * d);
  return {a * d * inverse, c * b * inverse};
}

// The range reduction of a logarithm: x = 2^k m, with m between sqrt(1/2) and
// sqrt(2).
struct RangeReduction {
  HWY_INLINE explicit RangeReduction(Real x) {
    const hn::RebindToSigned<RealTag> integers;
    constexpr auto kUnit = hn::TFromD<decltype(integers)>{1}
                           << (std::numeric_limits<Scalar>::digits - 1);
    const auto bits = BitCast(integers, x.lanes);
    const auto shifted_k =
        And(bits - BitCast(integers, Splat(std::numbers::sqrt2 / 2).lanes),
            Set(integers, -kUnit));
    m = {BitCast(RealTag(), bits - shifted_k)};
#if HWY_TARGET == HWY_AVX2 && !defined(NSFR_SINGLE)
    // AVX2 cannot convert 64-bit integers to doubles.
    const auto biased =
        ShiftRight<52>(BitCast(hn::RebindToUnsigned<RealTag>(),
                               shifted_k + BitCast(integers, Splat(1).lanes)));
    const Real k = Real{Or(BitCast(RealTag(), biased), Splat(0x1p52).lanes)} -
                   (0x1p52 + 1023);
    log_power = std::numbers::ln2 * k;
#else
    log_power =
        std::numbers::ln2 / kUnit * Real{ConvertTo(RealTag(), shifted_k)};
#endif
  }

  Real m;
  Real log_power;  // ln 2^k
};

// ln x for a normal positive x, to 3 ULP. Other input gives garbage, not NaN.
// It takes two thirds of the instructions of Highway's Log.
HWY_INLINE Real Ln(Real x) {
  const RangeReduction a(x);
  return a.log_power + TwiceAtanh((a.m - 1.0) / (a.m + 1.0));
}

// ln x and ln y by one division, to 5 ULP, for normal positive x and y.
HWY_INLINE Vector<2> Ln(Real x, Real y) {
  const RangeReduction a(x);
  const RangeReduction b(y);
  const Vector<2> z = Quotients(a.m - 1.0, a.m + 1.0, b.m - 1.0, b.m + 1.0);
  return {a.log_power + TwiceAtanh(z[0]), b.log_power + TwiceAtanh(z[1])};
}

// ln(after / before), accurate relative to a small change. The caller supplies
// z = (after - before) / (after + before).
HWY_INLINE Real LnRatio(Real before, Real after, Real z) {
  const Real series = TwiceAtanh(z);
  const Mask close = z * z < Splat(kAtanhRange);
  if (All(close)) return series;
  return IfThenElse(close, series, Ln(after / before));
}

// Exponential(x) is e^x to 1 ULP, for x up to kGreatestExponent.
inline constexpr double kGreatestExponent = kSingle ? 85 : 700;
HWY_INLINE Real Exponential(Real x) { return {hn::Exp(RealTag(), x.lanes)}; }

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_ELEMENTARY_INL_H_
