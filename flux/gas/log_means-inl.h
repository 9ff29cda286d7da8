// The logarithmic means of the density and of rho / P between two nodes.
#if defined(NSFR_FLUX_GAS_LOG_MEANS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_LOG_MEANS_INL_H_
#undef NSFR_FLUX_GAS_LOG_MEANS_INL_H_
#else
#define NSFR_FLUX_GAS_LOG_MEANS_INL_H_
#endif

#include "flux/log_mean-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

struct LogMeans {
  template <class Primitive>
  HWY_INLINE LogMeans(const Primitive& a, const Primitive& b)
      : density(LogMean(a.density, b.density, a.log_density, b.log_density)),
        temperature(
            HarmonicLogMean(a.theta, b.theta, a.log_theta, b.log_theta)) {}

  Real density;
  Real temperature;  // 1 / (the logarithmic mean of rho / P)
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_LOG_MEANS_INL_H_
