// The viscous terms of an inlet or an outlet.
#if defined(NSFR_FLUX_GAS_DEVELOPED_FLOW_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_DEVELOPED_FLOW_INL_H_
#undef NSFR_FLUX_GAS_DEVELOPED_FLOW_INL_H_
#else
#define NSFR_FLUX_GAS_DEVELOPED_FLOW_INL_H_
#endif

#include "flux/condition-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The base of the boundary conditions that assume a fully developed flow, which
// does not change along the face's normal. A subclass adds the convective
// Flux().
template <class Gas>
struct DevelopedFlow : Condition {
  static constexpr int kDim = Gas::kDim;
  using State = typename Gas::State;

  template <class Viscous, class Node, class Given>
  static HWY_INLINE State GradientValue(const Gas& /*gas*/,
                                        const Viscous& /*viscous*/,
                                        const Node& /*at*/,
                                        const Given& /*given*/,
                                        const State& w) {
    return w;
  }

  // There is no heat flux, and the traction is mu (grad(q)^T n - div(q) n).
  // That is the whole stress of a parallel shear flow. It holds only
  // derivatives along the face, and is the natural condition of the operator mu
  // (Laplacian(q) + grad(div q) / 3).
  template <class Viscous, class Node, class Given>
  static HWY_INLINE Vector<kDim + 1> ViscousFlux(
      const Viscous& viscous, const Node& at, const Given& /*given*/,
      const State& w, const Vector<kDim + 1>& /*flux*/) {
    const auto own = viscous.Derive(w);
    Vector<kDim> traction;
    traction.fill(Splat(0));
    at.DifferentiateAlongFace(
        [&](const State& other)
            NSFR_INLINE { return viscous.Derive(other).velocity; },
        [&](const Vector<kDim>& derivative, const Vector<kDim>& along)
            NSFR_INLINE {
              traction = PlusScaled(
                  PlusScaled(traction, Dot(derivative, at.normal), along),
                  -Dot(derivative, along), at.normal);
            });
    if constexpr (kDim == 2) {
      if (at.IsAxisymmetric())
        traction = PlusScaled(traction, -own.velocity[1] * at.InverseRadius(),
                              at.normal);
    }
    traction =
        Scaled(viscous.Viscosity(own.theta) + at.EddyViscosity(), traction);
    return Viscous::Join(traction, Dot(traction, own.velocity));
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_DEVELOPED_FLOW_INL_H_
