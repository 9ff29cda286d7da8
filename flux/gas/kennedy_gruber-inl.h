// Kennedy and Gruber's split form as a two-point flux. It preserves kinetic
// energy, but does not conserve entropy. With {x} the mean of two sides and e
// the total energy per mass:
//
//   F_mass     = {rho} {q} . n
//   F_momentum = F_mass {q} + {P} n
//   F_energy   = F_mass {e} + {P} {q} . n
//
// Kennedy and Gruber, J. Comput. Phys. 227 (2008) 1676-1700. The two-point form
// is from Gassner, Winters and Kopriva, J. Comput. Phys. 327 (2016) 39-66.
#if defined(NSFR_FLUX_GAS_KENNEDY_GRUBER_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_KENNEDY_GRUBER_INL_H_
#undef NSFR_FLUX_GAS_KENNEDY_GRUBER_INL_H_
#else
#define NSFR_FLUX_GAS_KENNEDY_GRUBER_INL_H_
#endif

#include "flux/two_point-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

struct KennedyGruberFlux : TwoPointFlux {
  static constexpr const char* kName = "KENNEDY_GRUBER";
  static constexpr bool kConservesEntropy = false;

  template <class Gas, class Primitive, class Normal>
  static HWY_INLINE auto Between(const Gas& gas, const Primitive& a,
                                 const Primitive& b,
                                 const Normal& half_normal) {
    const auto velocity_sum = Sum(a.velocity, b.velocity);
    const Real speed = half_normal.Along(velocity_sum);
    const Real half_mass = 0.25 * (a.density + b.density) * speed;
    const Real pressure_sum = a.pressure + b.pressure;
    const Real specific_energy_sum =
        gas.heat_capacity * (a.theta + b.theta) +
        0.5 * (Dot(a.velocity, a.velocity) + Dot(b.velocity, b.velocity));
    return Gas::Join(
        2.0 * half_mass,
        half_normal.AddedTo(Scaled(half_mass, velocity_sum), pressure_sum),
        half_mass * specific_energy_sum + 0.5 * pressure_sum * speed);
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_KENNEDY_GRUBER_INL_H_
