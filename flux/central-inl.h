// The mean of two physical fluxes. Flux differencing with it is the unsplit
// strong form, on either node set.
#if defined(NSFR_FLUX_CENTRAL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_CENTRAL_INL_H_
#undef NSFR_FLUX_CENTRAL_INL_H_
#else
#define NSFR_FLUX_CENTRAL_INL_H_
#endif

#include "flux/log_mean-inl.h"
#include "flux/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

struct CentralFlux : WithoutMeans {
  template <class Physics, class Primitive, class Normal>
  static HWY_INLINE auto Between(const Physics& physics, const Primitive& a,
                                 const Primitive& b, const Means& /*means*/,
                                 const Normal& half_normal) {
    return Sum(physics.Flux(a, half_normal), physics.Flux(b, half_normal));
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_CENTRAL_INL_H_
