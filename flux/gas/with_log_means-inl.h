// The base of the two-point fluxes that take logarithmic means of the density
// and of rho / P.
#if defined(NSFR_FLUX_GAS_WITH_LOG_MEANS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_WITH_LOG_MEANS_INL_H_
#undef NSFR_FLUX_GAS_WITH_LOG_MEANS_INL_H_
#else
#define NSFR_FLUX_GAS_WITH_LOG_MEANS_INL_H_
#endif

#include "flux/log_mean-inl.h"
#include "flux/two_point-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

struct WithLogMeans : TwoPointFlux {
  struct Means {
    Real density;
    Real temperature;  // The reciprocal of the mean of rho / P.
  };

  template <class Primitive>
  static HWY_INLINE Means Prepare(const Primitive& a, const Primitive& b) {
    return {LogMean(a.density, b.density, a.log_density, b.log_density),
            HarmonicLogMean(a.theta, b.theta, a.log_theta, b.log_theta)};
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_WITH_LOG_MEANS_INL_H_
