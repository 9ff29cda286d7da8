// Ranocha's two-point flux. It conserves entropy, preserves kinetic energy and
// keeps pressure equilibrium. With {x} the mean of two sides, {x}_ln their
// logarithmic mean and g the ratio of specific heats:
//
//   F_mass     = {rho}_ln {q} . n
//   F_momentum = F_mass {q} + {P} n
//   F_energy   = F_mass (q_a . q_b / 2 + 1 / ((g - 1) {rho / P}_ln))
//                + (P_a q_b + P_b q_a) . n / 2
//
// Ranocha and Gassner, Commun. Appl. Math. Comput.,
// doi:10.1007/s42967-021-00148-z, arXiv:2009.13139.
#if defined(NSFR_FLUX_GAS_RANOCHA_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_RANOCHA_INL_H_
#undef NSFR_FLUX_GAS_RANOCHA_INL_H_
#else
#define NSFR_FLUX_GAS_RANOCHA_INL_H_
#endif

#include "flux/gas/log_means-inl.h"
#include "flux/two_point-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

struct RanochaFlux : TwoPointFlux {
  static constexpr const char* kName = "RANOCHA";
  static constexpr bool kConservesEntropy = true;
  static constexpr bool kUnrolled = true;

  template <class Gas, class Primitive, class Normal>
  static HWY_INLINE auto Between(const Gas& gas, const Primitive& a,
                                 const Primitive& b,
                                 const Normal& half_normal) {
    const LogMeans means(a, b);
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
