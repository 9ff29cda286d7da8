// The upwind terms that every equation shares. They are subtracted from a
// two-point flux at a face, whose normal points from `inner` to `outer`.
#if defined(NSFR_FLUX_DISSIPATION_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_DISSIPATION_INL_H_
#undef NSFR_FLUX_DISSIPATION_INL_H_
#else
#define NSFR_FLUX_DISSIPATION_INL_H_
#endif

#include "flux/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The factor lambda / 2 on (outer - inner), where lambda is the larger side's
// normal wave speed or, if `full_speed`, its speed in any direction. See
// Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, 3rd edition,
// section 10.5.1, on Rusanov's flux.
template <class Physics, class Primitive, class Normal>
HWY_INLINE Real LaxFriedrichsSpeed(const Physics& physics,
                                   const Primitive& inner,
                                   const Primitive& outer,
                                   const Normal& half_normal, bool full_speed) {
  if (!full_speed) return physics.WaveSpeed(inner, outer, half_normal);
  return half_normal.Length() *
         Max(physics.WaveSpeed(inner), physics.WaveSpeed(outer));
}

// Harten's entropy fix: |speed|, rounded off below `width` so that a sonic
// point keeps some dissipation (Harten, J. Comput. Phys. 49 (1983) 357-393).
HWY_INLINE Real HartenAbs(Real speed, Real width) {
  return IfThenElse(Abs(speed) < width,
                    0.5 * (Square(speed) + Square(width)) / width, Abs(speed));
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_DISSIPATION_INL_H_
