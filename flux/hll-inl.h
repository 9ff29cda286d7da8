// The flux of Harten, Lax and van Leer, with the extreme speeds of the two
// states. Unlike Roe's it keeps states positive and grows no carbuncle.
//
// Harten, Lax and van Leer, SIAM Review 25 (1983) 35-61.
#if defined(NSFR_FLUX_HLL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_HLL_INL_H_
#undef NSFR_FLUX_HLL_INL_H_
#else
#define NSFR_FLUX_HLL_INL_H_
#endif

#include "flux/elementary-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The HLL flux along `normal`, which points from `a` to `b`. Unlike a two-point
// flux, it takes the whole normal and not half of it.
template <class Physics, class Primitive, class Normal>
HWY_INLINE auto HllFlux(const Physics& physics, const Primitive& a,
                        const Primitive& b, const Normal& normal) {
  const Vector<2> of_a = physics.Speeds(a, normal);
  const Vector<2> of_b = physics.Speeds(b, normal);
  const Real back = Min(Min(of_a[0], of_b[0]), Splat(0));
  // kTiny prevents a division by zero where both wave speeds vanish.
  const Real forth = Max(Max(of_a[1], of_b[1]), Splat(kTiny));
  const Real share = -back * Reciprocal(forth - back);
  const auto flux = physics.Flux(a, normal);
  return PlusScaled(
      flux, share,
      PlusScaled(Difference(physics.Flux(b, normal), flux), -forth,
                 Difference(physics.ToState(b), physics.ToState(a))));
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_HLL_INL_H_
