// The base of every two-point flux F(a, b) . n.
#if defined(NSFR_FLUX_TWO_POINT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_TWO_POINT_INL_H_
#undef NSFR_FLUX_TWO_POINT_INL_H_
#else
#define NSFR_FLUX_TWO_POINT_INL_H_
#endif

#include "flux/model.h"
#include "flux/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// A two-point flux derives from this struct, and adds three members:
//   kName              its value of the case's scheme.volume_flux
//   kConservesEntropy  whether it meets Tadmor's condition
//   Between(physics, a, b, half_normal)
// Between() takes two Primitives and half the normal, which turns its sums into
// means. It must be symmetric in a and b, and consistent: equal to the physical
// flux if a and b are equal. A flux of a gas that conserves entropy, and whose
// mass flux is not {rho}_ln {q} . n, also needs Densities(); see
// ismail_roe-inl.h.
struct TwoPointFlux {
  // Whether the flux gives a split form. Only the unsplit scheme takes no
  // entropy projection.
  static constexpr bool kIsSplit = true;

  // Whether lines of three and four nodes, and each node set, get kernels of
  // their own. They gain a quarter or more, but are too slow to compile for
  // every flux.
  static constexpr bool kUnrolled = false;
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_TWO_POINT_INL_H_
