// Ranocha's two-point flux: it conserves entropy and kinetic energy, and keeps
// pressure equilibrium (Ranocha and Gassner, 2021).
#if defined(NSFR_FLUX_GAS_RANOCHA_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_RANOCHA_INL_H_
#undef NSFR_FLUX_GAS_RANOCHA_INL_H_
#else
#define NSFR_FLUX_GAS_RANOCHA_INL_H_
#endif

#include "flux/gas/euler-inl.h"
#include "flux/log_mean-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

struct RanochaFlux : WithLogMeans {
  template <class Gas, class Primitive, class Normal>
  static HWY_INLINE auto Between(const Gas& gas, const Primitive& a,
                                 const Primitive& b, const Means& means,
                                 const Normal& half_normal) {
    const Real speed_a = half_normal.Along(a.velocity);
    const Real speed_b = half_normal.Along(b.velocity);
    const Real mass = means.density * (speed_a + speed_b);
    const Real half_mass = 0.5 * mass;
    return Gas::Join(
        mass,
        half_normal.AddedTo(Scaled(half_mass, Sum(a.velocity, b.velocity)),
                            a.pressure + b.pressure),
        half_mass * (Dot(a.velocity, b.velocity) +
                     2 * gas.heat_capacity * means.temperature) +
            (a.pressure * speed_b + b.pressure * speed_a));
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_RANOCHA_INL_H_
