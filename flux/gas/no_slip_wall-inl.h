// A wall that the gas sticks to. It may slide, and is adiabatic unless it has a
// temperature or a heat flux.
#if defined(NSFR_FLUX_GAS_NO_SLIP_WALL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_NO_SLIP_WALL_INL_H_
#undef NSFR_FLUX_GAS_NO_SLIP_WALL_INL_H_
#else
#define NSFR_FLUX_GAS_NO_SLIP_WALL_INL_H_
#endif

#include "flux/gas/slip_wall-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <class Gas>
struct NoSlipWall : Condition {
  static constexpr int kDim = Gas::kDim;
  using State = typename Gas::State;

  static constexpr const char* kName = "no_slip_wall";
  static constexpr bool kIsWall = true;
  static constexpr bool kHasFriction = true;
  static constexpr const char* kRefusalIfInviscid =
      "no_slip_wall needs navier_stokes; an inviscid wall is a slip_wall";
  static constexpr std::array kInputs = {
      Input{.name = "velocity",
            .per_axis = true,
            .required = false,
            .direction = Input::Direction::kTangent},
      Input{.name = "temperature", .required = false, .positive = true},
      Input{.name = "heat_flux", .required = false}};
  enum { kTemperature = 1, kHeatFlux };  // Indices in kInputs.
  struct Given {
    Vector<kDim> velocity;
    Real temperature;
    Real heat_flux;  // Out of the gas.
  };

  template <class Node, class Primitive>
  static HWY_INLINE State Flux(const Gas& gas, const Node& at,
                               const Given& given, const Primitive& inner) {
    return SlipWall<Gas>::Flux(gas, at, given, inner);
  }

  template <class Viscous, class Node>
  static HWY_INLINE State GradientValue(const Gas& gas, const Viscous& viscous,
                                        const Node& at, const Given& given,
                                        const State& w) {
    return viscous.With(w, given.velocity,
                        at.CaseGives(kTemperature)
                            ? given.temperature * (1 / gas.temperature_unit)
                            : viscous.Derive(w).theta);
  }

  // The energy's flux is the wall's work, and the inner side's heat flux if the
  // wall has a temperature, or else the given one.
  template <class Viscous, class Node>
  static HWY_INLINE Vector<kDim + 1> ViscousFlux(const Viscous& viscous,
                                                 const Node& at,
                                                 const Given& given,
                                                 const State& w,
                                                 const Vector<kDim + 1>& flux) {
    const Vector<kDim> traction = Read<kDim>(flux.data());
    Real energy = Dot(traction, given.velocity);
    if (at.CaseGives(kTemperature)) {
      energy += flux[kDim] - Dot(traction, viscous.Derive(w).velocity);
    } else if (at.CaseGives(kHeatFlux)) {
      energy -= given.heat_flux * Sqrt(Dot(at.normal, at.normal));
    }
    return Viscous::Join(traction, energy);
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_NO_SLIP_WALL_INL_H_
