// Gives kernels the equation for which their object file is compiled; see
// tools/kernel_library.bzl.
#if defined(NSFR_OPERATORS_SIMD_PHYSICS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_OPERATORS_SIMD_PHYSICS_INL_H_
#undef NSFR_OPERATORS_SIMD_PHYSICS_INL_H_
#else
#define NSFR_OPERATORS_SIMD_PHYSICS_INL_H_
#endif

#include NSFR_INSTANCES_HEADER
#include "flux/elementary-inl.h"
#include "flux/equation-inl.h"
#include "flux/packing-inl.h"
#include "operators/element/scheme.h"
#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// Returns select.operator()<Physics>() for the scheme's dimension. Nothing is
// instantiated in a dimension or a precision that the equation does not list.
template <class Select, class Listed = NSFR_INSTANCES>
auto ForPhysics(const Scheme& scheme, Select select)
    -> decltype(select.template operator()<typename Listed::First>()) {
  if constexpr (kSingle && !Listed::kHasSingle) {
    HWY_ABORT("The equation has no kernels in single precision.");
  } else {
    return Pick(typename Listed::Laws(), Listed::PlaceOf(scheme.dimension),
                select);
  }
}

// The packing of an equation or of its viscous law, for a kernel that needs
// none of their constants.
template <class Law, int kUnfilled = SpareOf<Law>()>
struct PackingOf {
  static constexpr int kSpare = kUnfilled;
  HWY_INLINE explicit PackingOf(const ReferenceElement& element)
      : absent(Law::kVariables - element.variables) {}
  int absent;
};
template <class Law>
struct PackingOf<Law, 0> {
  HWY_INLINE explicit PackingOf(const ReferenceElement& /*element*/) {}
};

// The Primitive that is stored at `from`, as seen along `axes`.
template <class Physics, class Packing>
HWY_INLINE auto ReadPrimitive(
    [[maybe_unused]] const Packing& packing, const Real* from,
    const Axes<Physics::kDim>& axes = Axes<Physics::kDim>()) {
  if constexpr (SpareOf<Physics>() > 0) {
    return Physics::ReadPrimitive(from, axes, packing.absent);
  } else {
    return Physics::ReadPrimitive(from, axes);
  }
}

// Reads point i of a view of Primitives.
template <class Physics, class Packing>
HWY_INLINE auto PrimitiveOf(
    const Packing& packing, Points<const Primitives> view, int i,
    const Axes<Physics::kDim>& axes = Axes<Physics::kDim>()) {
  return ReadPrimitive<Physics>(
      packing, Address<Physics::kPrimitiveSize>(packing, view, i), axes);
}

// Constructs the scheme's equation, or its viscous law, with its constants.
template <class Law>
HWY_INLINE Law Of(const Scheme& scheme) {
  Law law(static_cast<const typename Law::Model&>(scheme.model()));
  if constexpr (requires { law.chosen_flux; })
    law.Choose(scheme.volume_flux, [&](int k) { return scheme.ScalarSize(k); });
  return law;
}

// Returns select.operator()<Flux>() for the scheme's two-point flux. An
// equation may serve all its fluxes by one AnyFlux, to save build time.
template <class Physics, class Select>
auto ForFlux([[maybe_unused]] const Scheme& scheme, Select select) {
  if constexpr (requires { typename Physics::AnyFlux; }) {
    return select.template operator()<typename Physics::AnyFlux>();
  } else {
    return Pick(typename Physics::Fluxes(), scheme.volume_flux, select);
  }
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_OPERATORS_SIMD_PHYSICS_INL_H_
