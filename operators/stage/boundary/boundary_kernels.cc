#include "operators/stage/boundary/boundary_kernels.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/boundary/boundary_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/physics-inl.h"
#include "operators/stage/boundary/boundary_node-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <size_t Size>
HWY_INLINE void WriteLanes(const PatchData& patch,
                           const std::array<Real, Size>& values, Real* to) {
  const Mask lanes = LaneMask(patch.lanes);
  for (size_t i = 0; i < Size; ++i) to[i] = IfThenElse(lanes, values[i], to[i]);
}

template <class Physics, class Rule>
struct AtBoundary {
  static constexpr int kVariables = Physics::kVariables;
  static constexpr int kSize = kViscousSize<Physics>;
  static constexpr int kGiven = SizeOf(Rule::kInputs, Physics::kDim);
  using Node = BoundaryNode<Physics>;
  static_assert(Rule::kInputs.size() <= decltype(PatchData::given)().size());

  static HWY_INLINE typename Rule::Given GivenAt(const PatchData& patch,
                                                 int i) {
    if constexpr (kGiven == 0) {
      return {};
    } else {
      return std::bit_cast<typename Rule::Given>(
          Read<kGiven>(Reals(patch.values) + i * kGiven));
    }
  }

  template <class Viscous>
  static void HalfJump(const ReferenceElement& element,
                       const BatchMetrics& metrics, const PatchData& patch,
                       FaceView<States> w, Facial<States> half_jump) {
    const auto physics = Of<Physics>(element.scheme);
    const auto viscous = Of<Viscous>(element.scheme);
    for (int i = 0; i < element.face_nodes; ++i) {
      const Node at = {element, metrics, patch, i, w, {}};
      const auto inner = At<kVariables>(w, i);
      auto value =
          Rule::GradientValue(physics, viscous, at, GivenAt(patch, i), inner);
      // The value is rounded before the difference is taken, not fused with it,
      // so that a state which meets the condition has no jump at all.
      asm("" : "+m"(value));
      WriteLanes(patch, Difference(value, inner),
                 Reals(half_jump) + i * kVariables);
    }
  }

  template <class Viscous>
  static void ViscousFlux(const ReferenceElement& element,
                          const BatchMetrics& metrics, const PatchData& patch,
                          FaceView<States> w, Facial<ViscousFluxes> fluxes) {
    const auto viscous = Of<Viscous>(element.scheme);
    for (int i = 0; i < element.face_nodes; ++i) {
      const Node at = {element, metrics, patch, i, w, {}};
      Real* flux = Reals(fluxes) + i * kSize;
      WriteLanes(patch,
                 Rule::ViscousFlux(viscous, at, GivenAt(patch, i),
                                   At<kVariables>(w, i), Read<kSize>(flux)),
                 flux);
    }
  }

  static void Flux(const ReferenceElement& element, const BatchMetrics& metrics,
                   const PatchData& patch, FaceView<Primitives> inner,
                   Nodal<const Primitives> volume,
                   Facial<const ViscousFluxes> viscous_flux,
                   Facial<States> fluxes) {
    const auto physics = Of<Physics>(element.scheme);
    for (int i = 0; i < element.face_nodes; ++i) {
      const Node at = {element, metrics, patch, i, {}, volume};
      auto flux = Rule::Flux(
          physics, at, GivenAt(patch, i),
          Physics::ReadPrimitive(Reals(inner.values) +
                                 inner.nodes[i] * Physics::kPrimitiveSize));
      for (int v = 0; !viscous_flux.empty() && v < kSize; ++v) {
        flux[kVariables - kSize + v] -= Reals(viscous_flux)[i * kSize + v];
      }
      WriteLanes(patch, Scaled(Splat(OutwardSign(patch.face)), flux),
                 Reals(fluxes) + i * kVariables);
    }
  }

  template <class Viscous>
  static BoundaryKernels Table() {
    return {&HalfJump<Viscous>, &ViscousFlux<Viscous>, &Flux};
  }
};

ConditionKernels SelectConditionKernels(const Scheme& scheme) {
  ConditionKernels tables(scheme.traits().conditions.size());
  for (int kind = 0; kind < std::ssize(tables); ++kind) {
    tables[kind] = ForPhysics(scheme, [&]<class Physics>() {
      return Pick(typename Physics::Conditions(), kind, [&]<class Rule>() {
        using K = AtBoundary<Physics, Rule>;
        if (scheme.entropy_gradient)
          return K::template Table<ViscousOf<Physics, true>>();
        return K::template Table<ViscousOf<Physics, false>>();
      });
    });
  }
  return tables;
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectConditionKernels);
#endif
