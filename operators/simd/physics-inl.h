// From a scheme's choice of equation to that equation's type.
#if defined(NSFR_OPERATORS_SIMD_PHYSICS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_OPERATORS_SIMD_PHYSICS_INL_H_
#undef NSFR_OPERATORS_SIMD_PHYSICS_INL_H_
#else
#define NSFR_OPERATORS_SIMD_PHYSICS_INL_H_
#endif

#include "flux/registry-inl.h"
#include "operators/element/scheme.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// Returns select.operator()<Physics>() for the scheme's equation.
template <class Select>
auto ForPhysics(const Scheme& scheme, Select select) {
  const auto in = [&]<class Listed>() {
    return Pick(Listed(), scheme.traits().index, select);
  };
  return Pick(List<Equations<1>, Equations<2>, Equations<3>>(),
              scheme.dimension - 1, in);
}

// The scheme's equation, or its viscous law, with its constants.
template <class Law>
HWY_INLINE Law Of(const Scheme& scheme) {
  return Law(static_cast<const typename Law::Model&>(scheme.model()));
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_OPERATORS_SIMD_PHYSICS_INL_H_
