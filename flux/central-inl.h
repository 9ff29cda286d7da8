// The mean of two physical fluxes, F = (f(a) + f(b)) / 2. Flux differencing
// with it is the unsplit strong form, on either node set.
//
// Gassner, Winters and Kopriva, J. Comput. Phys. 327 (2016) 39-66.
#if defined(NSFR_FLUX_CENTRAL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_CENTRAL_INL_H_
#undef NSFR_FLUX_CENTRAL_INL_H_
#else
#define NSFR_FLUX_CENTRAL_INL_H_
#endif

#include "flux/real-inl.h"
#include "flux/two_point-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

struct CentralFlux : TwoPointFlux {
  static constexpr const char* kName = "UNSPLIT";
  static constexpr bool kConservesEntropy = false;
  static constexpr bool kIsSplit = false;

  template <class Physics, class Primitive, class Normal>
  static HWY_INLINE auto Between(const Physics& physics, const Primitive& a,
                                 const Primitive& b,
                                 const Normal& half_normal) {
    return Sum(physics.Flux(a, half_normal), physics.Flux(b, half_normal));
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_CENTRAL_INL_H_
