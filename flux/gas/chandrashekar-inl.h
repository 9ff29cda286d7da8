// Chandrashekar's two-point flux (2013): it conserves entropy and kinetic
// energy.
#if defined(NSFR_FLUX_GAS_CHANDRASHEKAR_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_CHANDRASHEKAR_INL_H_
#undef NSFR_FLUX_GAS_CHANDRASHEKAR_INL_H_
#else
#define NSFR_FLUX_GAS_CHANDRASHEKAR_INL_H_
#endif

#include "flux/gas/euler-inl.h"
#include "flux/log_mean-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

struct ChandrashekarFlux : WithLogMeans {
  template <class Gas, class Primitive, class Normal>
  static HWY_INLINE auto Between(const Gas& gas, const Primitive& a,
                                 const Primitive& b, const Means& means,
                                 const Normal& half_normal) {
    const auto velocity_sum = Sum(a.velocity, b.velocity);
    const Real speed = half_normal.Along(velocity_sum);
    const Real pressure =
        (a.density + b.density) * a.theta * (b.theta / (a.theta + b.theta));
    const Real mass = means.density * speed;
    return Gas::Join(
        mass,
        half_normal.AddedTo(Scaled(0.5 * mass, velocity_sum), 2.0 * pressure),
        mass * (0.5 * Dot(a.velocity, b.velocity) +
                gas.heat_capacity * means.temperature) +
            pressure * speed);
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_CHANDRASHEKAR_INL_H_
