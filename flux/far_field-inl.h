// A boundary with a given state outside it. It serves every equation.
#if defined(NSFR_FLUX_FAR_FIELD_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_FAR_FIELD_INL_H_
#undef NSFR_FLUX_FAR_FIELD_INL_H_
#else
#define NSFR_FLUX_FAR_FIELD_INL_H_
#endif

#include "flux/central-inl.h"
#include "flux/condition-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The far-field boundary condition: Roe's flux between the inner state and the
// state that the case gives. The viscous flux is that of the inner side.
template <class Physics>
struct FarField : Condition {
  using State = typename Physics::State;

  static constexpr const char* kName = "far_field";
  static constexpr bool kIsInlet = true;
  static constexpr bool kGivesState = true;
  static constexpr auto kInputs = Physics::Model::kState;
  using Given = State;

  // Roe's flux takes each characteristic from the side that it comes from,
  // which an open boundary needs whatever the dissipation inside.
  template <class Node, class Primitive>
  static HWY_INLINE State Flux(const Physics& physics, const Node& at,
                               const Given& given, const Primitive& inner) {
    const Primitive outer = Physics::FromInputs(given);
    const GeneralNormal<Physics::kDim> half = {Scaled(Splat(0.5), at.normal)};
    return Difference(CentralFlux::Between(physics, inner, outer, half),
                      physics.Roe(inner, outer, half));
  }

  template <class Viscous, class Node>
  static HWY_INLINE State GradientValue(const Physics& physics,
                                        const Viscous& /*viscous*/,
                                        const Node& /*at*/, const Given& given,
                                        const State& /*w*/) {
    const State state = physics.ToState(Physics::FromInputs(given));
    return Viscous::kOfEntropyVariables ? physics.ToEntropyVariables(state)
                                        : state;
  }

  template <class Viscous, class Node, class Own>
  static HWY_INLINE Own ViscousFlux(const Viscous& /*viscous*/,
                                    const Node& /*at*/, const Given& /*given*/,
                                    const State& /*w*/, const Own& flux) {
    return flux;
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_FAR_FIELD_INL_H_
