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

// The mean as a fraction, so that several means can share one division.
struct Fraction {
  Real numerator;
  Real denominator;
};

// For positive a and b. With j = ln a - ln b the mean is (a + b) tanh(j/2) / j,
// whose series is exact to round-off for j^2 < 1e-3. Above that, the relative
// error is the logarithms' absolute error over |j|: below 1e-14 (1 + |ln a|).
HWY_INLINE Fraction LogMean(Real a, Real b, Real log_a, Real log_b) {
  const Real jump = log_a - log_b;
  const Real z = jump * jump;
  const Real series =
      0.5 + z * (-1.0 / 24 + z * (1.0 / 240 + z * (-17.0 / 40320)));
  const Mask close = z < Splat(1e-3);
  return {IfThenElse(close, (a + b) * series, a - b),
          IfThenElse(close, Splat(1), jump)};
}

struct MeanAndInverse {
  Real mean;
  Real inverse;
};

// The value of `first` and the reciprocal of `second`, by one division.
HWY_INLINE MeanAndInverse Divide(const Fraction& first,
                                 const Fraction& second) {
  const Real shared = 1.0 / (first.denominator * second.numerator);
  return {first.numerator * second.numerator * shared,
          second.denominator * first.denominator * shared};
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_LOG_MEAN_INL_H_
