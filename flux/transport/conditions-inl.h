// Any boundary condition of a gas, extended to the scalars that it carries.
//
// Gas that leaves takes its own scalars along. Gas that enters has the given
// ones. If the case gives none they are zero at an inlet, and at an outlet they
// are the mean along the line of nodes behind the face. A far field, and a wall
// for which the case gives values, hold the scalars at the given values (a
// Dirichlet condition). Nothing diffuses through any other boundary.
//
// The variable nu_tilde of a RANS model differs in two ways. Gas that enters
// has three times its kinematic viscosity if the case gives no value, and a
// no-slip wall holds it at zero.
#if defined(NSFR_FLUX_TRANSPORT_CONDITIONS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_TRANSPORT_CONDITIONS_INL_H_
#undef NSFR_FLUX_TRANSPORT_CONDITIONS_INL_H_
#else
#define NSFR_FLUX_TRANSPORT_CONDITIONS_INL_H_
#endif

#include <type_traits>

#include "flux/condition-inl.h"
#include "flux/transport/diffusion-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// A boundary condition of a gas with scalars. `Rule` is the gas's condition,
// and `Physics` a Transport of that gas.
template <class Rule, class Physics>
struct WithScalars : Rule {
  using Model = typename Physics::Model;
  using State = typename Physics::State;
  using Primitive = typename Physics::Primitive;
  static constexpr int kScalars = Physics::kScalars;
  static constexpr int kGas = Physics::kGas;
  // A condition that takes nothing from the case takes no scalars either.
  static constexpr bool kTakesScalars = !Rule::kInputs.empty();
  static constexpr auto kInputs = [] {
    if constexpr (kTakesScalars) {
      auto added = Rule::kGivesState ? Model::kAdded : Optional(Model::kAdded);
      for (Input& input : added)
        input.internal = Rule::kIsWall && !input.per_scalar;
      return Joined(Rule::kInputs, added);
    } else {
      return Rule::kInputs;
    }
  }();
  struct GasAndScalars {
    typename Rule::Given gas;
    Vector<kScalars> scalars;
  };
  using Given =
      std::conditional_t<kTakesScalars, GasAndScalars, typename Rule::Given>;

  template <class Node>
  static HWY_INLINE State Flux(const Physics& physics, const Node& at,
                               const Given& given, const Primitive& inner) {
    const auto flux =
        Rule::Flux(physics.gas, at, OfGas(given), Physics::OfGas(inner));
    return Extended<kScalars>(flux, [&](int k) NSFR_INLINE {
      if (Rule::kIsWall) return Splat(0);
      return flux[0] * IfThenElse(flux[0] > Splat(0), inner.scalars[k],
                                  Entering(physics, at, given, inner, k));
    });
  }

  template <class Viscous, class Node>
  static HWY_INLINE State GradientValue(const Physics& physics,
                                        const Viscous& viscous, const Node& at,
                                        const Given& given, const State& w) {
    const auto value = Rule::GradientValue(physics.gas, OfGas(viscous), at,
                                           OfGas(given), Head<kGas>(w));
    return Extended<kScalars>(value, [&](int k) NSFR_INLINE {
      if (!IsHeld(viscous.rans, at, k)) return w[kGas + k];
      return Viscous::kOfEntropyVariables ? ValueOf(given, k)
                                          : value[0] * ValueOf(given, k);
    });
  }

  template <class Viscous, class Node>
  static HWY_INLINE Vector<Viscous::kSize> ViscousFlux(
      const Viscous& viscous, const Node& at, const Given& given,
      const State& w, const Vector<Viscous::kSize>& flux) {
    constexpr int kOfGas = Viscous::kSize - kScalars;
    return Extended<kScalars>(
        Rule::ViscousFlux(OfGas(viscous), GasNode<Node>{at}, OfGas(given),
                          Head<kGas>(w), Head<kOfGas>(flux)),
        [&](int k) NSFR_INLINE {
          return IsHeld(viscous.rans, at, k) ? flux[kOfGas + k] : Splat(0);
        });
  }

  template <class Viscous, class Node>
  static HWY_INLINE Real ScaleOfEddyViscosity(const Viscous& viscous,
                                              const Node& at,
                                              const Given& given) {
    return Rule::ScaleOfEddyViscosity(OfGas(viscous), at, OfGas(given));
  }
  template <class Viscous, class Node>
  static HWY_INLINE Real ThetaOfWall(const Viscous& viscous, const Node& at,
                                     const Given& given, const Primitive& far) {
    return Rule::ThetaOfWall(OfGas(viscous), at, OfGas(given),
                             Physics::OfGas(far));
  }

 private:
  // Shows the gas's condition only the gas at the other nodes of the face.
  template <class Node>
  struct GasNode : Node {
    template <class Value, class Work>
    HWY_INLINE void DifferentiateAlongFace(Value value, Work work) const {
      Node::DifferentiateAlongFace(
          [&](const State& all) NSFR_INLINE { return value(Head<kGas>(all)); },
          work);
    }
  };

  template <class Newtonian>
  static HWY_INLINE const Newtonian& OfGas(
      const WithDiffusion<Newtonian, Model>& viscous) {
    return viscous;
  }
  static HWY_INLINE const typename Rule::Given& OfGas(const Given& given) {
    if constexpr (kTakesScalars) {
      return given.gas;
    } else {
      return given;
    }
  }
  static HWY_INLINE Real ValueOf([[maybe_unused]] const Given& given,
                                 [[maybe_unused]] int k) {
    if constexpr (kTakesScalars) {
      return given.scalars[k];
    } else {
      return Splat(0);
    }
  }
  template <class Node>
  static HWY_INLINE bool IsGiven(bool rans, const Node& at, int k) {
    return kTakesScalars &&
           at.CaseGives(static_cast<int>(Rule::kInputs.size()) +
                        (rans && k > 0 ? 1 : 0));
  }
  // The value of scalar k in gas that enters.
  template <class Node>
  static HWY_INLINE Real Entering(const Physics& physics, const Node& at,
                                  const Given& given, const Primitive& inner,
                                  int k) {
    if (Rule::kGivesState || IsGiven(physics.rans, at, k))
      return ValueOf(given, k);
    if (kTakesScalars && physics.rans && k == 0)
      return kFreeStreamNuTilde * physics.fluid.Viscosity(inner.theta) *
             Reciprocal(inner.density);
    if (Rule::kIsInlet) return ValueOf(given, k);
    return at.MeanAlongLine([&](const Primitive& node)
                                NSFR_INLINE { return node.scalars[k]; });
  }
  // Whether scalar k has a Dirichlet condition.
  template <class Node>
  static HWY_INLINE bool IsHeld(bool rans, const Node& at, int k) {
    return Rule::kGivesState ||
           (Rule::kHasFriction && ((rans && k == 0) || IsGiven(rans, at, k)));
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
