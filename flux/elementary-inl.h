// Logarithms and the exponential.
#if defined(NSFR_FLUX_ELEMENTARY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_ELEMENTARY_INL_H_
#undef NSFR_FLUX_ELEMENTARY_INL_H_
#else
#define NSFR_FLUX_ELEMENTARY_INL_H_
#endif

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

// For normal positive numbers, to 3 ULP. Other input gives garbage, not NaN. It
// has two thirds of the instructions of Highway's Log, which takes a fifth of a
// stage.
HWY_INLINE Real Ln(Real x) {
  // x = 2^k m, with m between sqrt(1/2) and sqrt(2).
  const hn::RebindToSigned<RealTag> integers;
  const auto bits = BitCast(integers, x.lanes);
  const auto shifted_k =
      And(bits - BitCast(integers, Splat(std::numbers::sqrt2 / 2).lanes),
          Set(integers, -(int64_t{1} << 52)));
  const Real m = {BitCast(RealTag(), bits - shifted_k)};
#if HWY_TARGET == HWY_AVX2  // It cannot convert 64-bit integers.
  const auto biased =
      ShiftRight<52>(BitCast(hn::RebindToUnsigned<RealTag>(),
                             shifted_k + BitCast(integers, Splat(1).lanes)));
  const Real k = Real{Or(BitCast(RealTag(), biased), Splat(0x1p52).lanes)} -
                 (0x1p52 + 1023);
  const Real whole = std::numbers::ln2 * k;
#else
  const Real whole =
      0x1p-52 * std::numbers::ln2 * Real{ConvertTo(RealTag(), shifted_k)};
#endif
  return whole + TwiceAtanh((m - 1.0) / (m + 1.0));
}

// ln(after / before), accurate relative to a small `change` = after - before.
HWY_INLINE Real LnRatio(Real before, Real after, Real change) {
  const Real z = change / (before + after);
  const Real series = TwiceAtanh(z);
  const Mask close = z * z < Splat(kAtanhRange);
  if (All(close)) return series;
  return IfThenElse(close, series, Ln(after / before));
}

// To 1 ULP, for x up to 706.
HWY_INLINE Real Exponential(Real x) { return {hn::Exp(RealTag(), x.lanes)}; }

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_ELEMENTARY_INL_H_
