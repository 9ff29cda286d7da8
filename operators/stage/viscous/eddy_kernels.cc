#include "operators/stage/viscous/eddy_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/viscous/eddy_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <class Viscous, class Rate>
void EddyViscosity(const ReferenceElement& element, Lanes::Const squared_width,
                   Nodal<const States> state, Nodal<const States> w,
                   AxisArrays gradient, Nodal<Eddies> eddies) {
  constexpr int kVariables = Viscous::kVariables;
  const auto viscous = Of<Viscous>(element.scheme);
  const Real width = *Reals(squared_width);
  const int nodes = element.nodes;
  for (int node = 0; node < nodes; ++node) {
    const Real kinematic =
        width * viscous.template EddyRate<Rate>(
                    At<kVariables>(viscous, w, node),
                    AtEachAxis<Viscous::kDim, Viscous::kVariables>(
                        viscous, gradient, node));
    Reals(eddies)[node] =
        Reals(state)[node * Stride<kVariables>(viscous)] * kinematic;
  }
}

template <class Viscous>
void EddyDiffusivity(const ReferenceElement& element, Nodal<const States> state,
                     Nodal<const Eddies> eddies, Lanes diffusivity) {
  const auto viscous = Of<Viscous>(element.scheme);
  Real most = Splat(0);
  for (int node = 0; node < element.nodes; ++node)
    most =
        Max(most, Reals(eddies)[node] / Reals(state)[node * element.variables]);
  *Reals(diffusivity) = viscous.EddyDiffusivity() * most;
}

template <class Viscous>
void NodeStresses(const ReferenceElement& element, Nodal<const States> w,
                  AxisArrays gradient, Nodal<const Eddies> eddies,
                  Nodal<Stresses> stresses) {
  constexpr int kDim = Viscous::kDim;
  constexpr int kCount = kDim * (kDim + 1) / 2;
  auto viscous = Of<Viscous>(element.scheme);
  // A transported variable's flux is then meaningless, and is not used.
  if (!eddies.empty()) viscous.viscosity = 0;
  for (int node = 0; node < element.nodes; ++node) {
    const auto fluxes = viscous.Fluxes(
        At<Viscous::kVariables>(viscous, w, node),
        AtEachAxis<Viscous::kDim, Viscous::kVariables>(viscous, gradient, node),
        eddies.empty() ? nullptr : Reals(eddies) + node);
    Unrolled<kCount>([&](int i) NSFR_INLINE {
      const std::array<int, 2> axes = StressAxes(kDim, i);
      Reals(stresses)[node * kCount + i] = fluxes[axes[0]][axes[1]];
    });
  }
}

template <class Viscous>
EddyKernels TableOf(const Scheme& scheme) {
  EddyKernels kernels = {};
  if constexpr (requires { typename Viscous::EddyRates; }) {
    kernels.stresses = &NodeStresses<Viscous>;
    kernels.diffusivity = &EddyDiffusivity<Viscous>;
    if (!scheme.has_les()) return kernels;
    kernels.viscosity =
        Pick(typename Viscous::EddyRates(),
             Viscous::EddyRateOf(
                 static_cast<const typename Viscous::Model&>(scheme.model())),
             []<class Rate>() { return &EddyViscosity<Viscous, Rate>; });
  }
  return kernels;
}

EddyKernels SelectEddyKernels(const Scheme& scheme) {
  return ForPhysics(scheme, [&]<class Physics>() {
    return scheme.entropy_gradient ? TableOf<ViscousOf<Physics, true>>(scheme)
                                   : TableOf<ViscousOf<Physics, false>>(scheme);
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectEddyKernels);
#endif
