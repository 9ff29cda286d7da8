// An inflow at a given velocity and temperature. The pressure comes from
// inside.
#if defined(NSFR_FLUX_GAS_VELOCITY_INLET_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_VELOCITY_INLET_INL_H_
#undef NSFR_FLUX_GAS_VELOCITY_INLET_INL_H_
#else
#define NSFR_FLUX_GAS_VELOCITY_INLET_INL_H_
#endif

#include <array>

#include "flux/condition-inl.h"
#include "flux/gas/open_boundary-inl.h"
#include "flux/input.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// Where the given velocity points outwards, gas is drawn out at that velocity,
// with its own temperature.
template <class Gas>
struct VelocityInlet : Condition {
  static constexpr int kDim = Gas::kDim;
  using State = typename Gas::State;

  static constexpr const char* kName = "velocity_inlet";
  static constexpr bool kIsInlet = true;
  static constexpr std::array kInputs = {
      Input{.name = "velocity", .per_axis = true},
      Input{.name = "temperature", .positive = true}};
  struct Given {
    Vector<kDim> velocity;
    Real temperature;
  };

  template <class Node, class Primitive>
  static HWY_INLINE auto Flux(const Gas& gas, const Node& at,
                              const Given& given, const Primitive& inner) {
    return gas.Flux(
        OpenBoundary<kDim>(gas, inner, Unit(at.normal))
            .AtVelocity(given.velocity,
                        given.temperature * (1 / gas.temperature_unit)),
        GeneralNormal<kDim>{at.normal});
  }

  template <class Viscous, class Node>
  static HWY_INLINE State GradientValue(const Gas& gas, const Viscous& viscous,
                                        const Node& at, const Given& given,
                                        const State& w) {
    return viscous.With(
        w, given.velocity,
        IfThenElse(Leaves(at, given), viscous.Derive(w).theta,
                   given.temperature * (1 / gas.temperature_unit)));
  }

  // The traction works at the given velocity, as on a moving wall.
  template <class Viscous, class Node>
  static HWY_INLINE Vector<kDim + 1> ViscousFlux(const Viscous& viscous,
                                                 const Node& at,
                                                 const Given& given,
                                                 const State& w,
                                                 const Vector<kDim + 1>& flux) {
    const Vector<kDim> traction = Read<kDim>(flux.data());
    const Real heat = flux[kDim] - Dot(traction, viscous.Derive(w).velocity);
    return Viscous::Join(traction,
                         Dot(traction, given.velocity) +
                             IfThenElse(Leaves(at, given), Splat(0), heat));
  }

 private:
  template <class Node>
  static HWY_INLINE Mask Leaves(const Node& at, const Given& given) {
    return Dot(given.velocity, at.normal) > Splat(0);
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_VELOCITY_INLET_INL_H_
