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

// For positive a and b. With j = ln a - ln b the mean is (a + b) tanh(j/2) / j,
// whose series is exact to round-off for j^2 < kSeriesRange. Above that, the
// relative error is the logarithms' absolute error over |j|, which is below
// 3e-14 |ln a|. Neither function's division waits for its series.
inline constexpr double kSeriesRange = 1e-3;

HWY_INLINE Real LogMean(Real a, Real b, Real log_a, Real log_b) {
  const Real jump = log_a - log_b;
  const Real z = jump * jump;
  const Real series =
      0.5 + z * (-1.0 / 24 + z * (1.0 / 240 + z * (-17.0 / 40320)));
  return IfThenElse(z < Splat(kSeriesRange), (a + b) * series, (a - b) / jump);
}

HWY_INLINE Real InverseLogMean(Real a, Real b, Real log_a, Real log_b) {
  const Real jump = log_a - log_b;
  const Real z = jump * jump;
  const Real series =
      2.0 + z * (1.0 / 6 + z * (-1.0 / 360 + z * (1.0 / 15120)));
  const Mask close = z < Splat(kSeriesRange);
  return IfThenElse(close, series, jump) *
         (1.0 / IfThenElse(close, a + b, a - b));
}

// A two-point flux has two parts. Prepare() does the slow work that needs no
// direction, and Between() the rest. It takes half the normal, which turns its
// sums into means. These bases supply the first part.

struct WithoutMeans {
  struct Means {};

  template <class Node>
  static HWY_INLINE Means Prepare(const Node& /*a*/, const Node& /*b*/) {
    return {};
  }
};

struct WithLogMeans {
  struct Means {
    Real density;
    Real temperature;  // The reciprocal of beta's mean.
  };

  template <class Node>
  static HWY_INLINE Means Prepare(const Node& a, const Node& b) {
    return {LogMean(a.density, b.density, a.log_density, b.log_density),
            InverseLogMean(a.beta, b.beta, a.log_beta, b.log_beta)};
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_LOG_MEAN_INL_H_
