// The far field through which synthetic turbulence enters. The Boundaries add
// the eddies to its state.
#if defined(NSFR_FLUX_GAS_TURBULENT_FAR_FIELD_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_TURBULENT_FAR_FIELD_INL_H_
#undef NSFR_FLUX_GAS_TURBULENT_FAR_FIELD_INL_H_
#else
#define NSFR_FLUX_GAS_TURBULENT_FAR_FIELD_INL_H_
#endif

#include "flux/far_field-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <class Gas>
struct TurbulentFarField : FarField<Gas> {
  static constexpr int kDim = Gas::kDim;
  using State = typename Gas::State;

  static constexpr const char* kChosenBy = "turbulent_inlet";

  // A far field holds the tangential velocity only at the speed of the inflow,
  // and the eddies' own pressure then takes a sixth off their stresses. So it
  // is held at the speed of sound, as the normal velocity is. The force works
  // at the given velocity, and the rest of its work heats the gas.
  template <class Node, class Primitive>
  static HWY_INLINE State Flux(const Gas& gas, const Node& at,
                               const State& given, const Primitive& inner) {
    const Vector<kDim> unit = Unit(at.normal);
    const Vector<kDim> velocity = Gas::Momentum(given);
    const Vector<kDim> slip = Difference(inner.velocity, velocity);
    const Real speed =
        Max(gas.SoundSpeed(inner) - Abs(Dot(velocity, unit)), Splat(0));
    const Vector<kDim> force =
        Scaled(inner.density * speed * Dot(at.normal, unit),
               PlusScaled(slip, -Dot(slip, unit), unit));
    return Sum(FarField<Gas>::Flux(gas, at, given, inner),
               Gas::Join(Splat(0), force, Dot(force, velocity)));
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_TURBULENT_FAR_FIELD_INL_H_
