// Chandrashekar's two-point flux. It conserves entropy and preserves kinetic
// energy. With {x} the mean of two sides, {x}_ln their logarithmic mean, g the
// ratio of specific heats and the pressure P* = {rho} / {rho / P}:
//
//   F_mass     = {rho}_ln {q} . n
//   F_momentum = F_mass {q} + P* n
//   F_energy   = F_mass (q_a . q_b / 2 + 1 / ((g - 1) {rho / P}_ln))
//                + P* {q} . n
//
// Chandrashekar, Commun. Comput. Phys. 14 (2013) 1252-1286, arXiv:1209.4994.
#if defined(NSFR_FLUX_GAS_CHANDRASHEKAR_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_CHANDRASHEKAR_INL_H_
#undef NSFR_FLUX_GAS_CHANDRASHEKAR_INL_H_
#else
#define NSFR_FLUX_GAS_CHANDRASHEKAR_INL_H_
#endif

#include "flux/gas/log_means-inl.h"
#include "flux/two_point-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

struct ChandrashekarFlux : TwoPointFlux {
  static constexpr const char* kName = "CHANDRASHEKAR";
  static constexpr bool kConservesEntropy = true;

  template <class Gas, class Primitive, class Normal>
  static HWY_INLINE auto Between(const Gas& gas, const Primitive& a,
                                 const Primitive& b,
                                 const Normal& half_normal) {
    const LogMeans means(a, b);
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
