// The logarithmic mean (a - b) / (ln a - ln b), from logarithms that are known.
#if defined(NSFR_FLUX_LOG_MEAN_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_LOG_MEAN_INL_H_
#undef NSFR_FLUX_LOG_MEAN_INL_H_
#else
#define NSFR_FLUX_LOG_MEAN_INL_H_
#endif

#include "flux/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// With j = ln a - ln b, the logarithmic mean of positive a and b is (a + b)
// tanh(j/2) / j, which a polynomial gives to round-off for j^2 < kSeriesRange.
// Its coefficients interpolate at the Chebyshev points of that range. Above it,
// the relative error is the logarithms' absolute error over |j|, which is below
// 50 ULP times max(1, |ln a|). Most pairs of nodes are close, and need no
// division.
inline constexpr double kSeriesRange = kSingle ? 0.3 : 0.016;

// The logarithmic mean of positive a and b, given their logarithms.
HWY_INLINE Real LogMean(Real a, Real b, Real log_a, Real log_b) {
  const Real jump = log_a - log_b;
  const Real z = jump * jump;
  const Real series =
      (a + b) * (kSingle ? 0.5 + z * (-0.041666632 +
                                      z * (0.0041645961 + z * -0.00040304327))
                         : 0.5 + z * (-0.04166666666663908 +
                                      z * (0.004166666652871046 +
                                           z * (-0.00042162456898463886 +
                                                z * 4.2541189766870544e-05))));
  const Mask close = z < Splat(kSeriesRange);
  if (HWY_LIKELY(All(close))) return series;
  return IfThenElse(close, series, (a - b) / jump);
}

// The reciprocal of the logarithmic mean of 1/a and 1/b. With j = ln a - ln b,
// it is (a + b) j / (2 sinh j).
HWY_INLINE Real HarmonicLogMean(Real a, Real b, Real log_a, Real log_b) {
  const Real jump = log_a - log_b;
  const Real z = jump * jump;
  const Real series =
      (a + b) * (kSingle ? 0.5 + z * (-0.083333249 +
                                      z * (0.0097171333 + z * -0.00097945671))
                         : 0.5 + z * (-0.08333333333326533 +
                                      z * (0.009722222188215744 +
                                           z * (-0.0010251263217572247 +
                                                z * 0.00010456778782064291))));
  const Mask close = z < Splat(kSeriesRange);
  if (HWY_LIKELY(All(close))) return series;
  return IfThenElse(close, series, a * jump * (b / (a - b)));
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_LOG_MEAN_INL_H_
