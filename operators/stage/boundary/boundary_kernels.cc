#include "operators/stage/boundary/boundary_kernels.h"

#include <algorithm>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/boundary/boundary_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/physics-inl.h"
#include "operators/stage/boundary/boundary_node-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <size_t Size, class Packing>
HWY_INLINE void WriteLanes(const Packing& packing, const PatchData& patch,
                           const std::array<Real, Size>& values, Real* to) {
  const Mask lanes = LaneMask(patch.lanes);
  for (int i = 0; i < Stride<Size>(packing); ++i)
    to[i] = IfThenElse(lanes, values[i], to[i]);
}

template <class Physics, class Rule>
struct AtBoundary {
  static constexpr int kVariables = Physics::kVariables;
  static constexpr int kSize = kViscousSize<Physics>;
  static constexpr int kGiven = SizeOf(Rule::kInputs, Physics::kDim);
  // An input that is per_scalar comes last.
  static constexpr bool kGivesScalars =
      std::ranges::any_of(Rule::kInputs, &Input::per_scalar);
  using Node = BoundaryNode<Physics>;
  static_assert(Rule::kInputs.size() <= decltype(PatchData::given)().size());

  static HWY_INLINE typename Rule::Given GivenAt(
      const ReferenceElement& element, const PatchData& patch, int i) {
    if constexpr (kGiven == 0) {
      return {};
    } else if constexpr (kGivesScalars) {
      return std::bit_cast<typename Rule::Given>(At<kGiven>(
          PackingOf<Physics>(element), Points<const States>(patch.values), i));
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
      const Node at = {element, metrics, patch, i, {w}, {}};
      const auto inner = At<kVariables>(viscous, w, i);
      auto value = Rule::GradientValue(physics, viscous, at,
                                       GivenAt(element, patch, i), inner);
      // The value is rounded before the difference is taken, not fused with it,
      // so that a state which meets the condition has no jump at all.
      asm("" : "+m"(value));
      WriteLanes(viscous, patch, Difference(value, inner),
                 Reals(half_jump) + i * Stride<kVariables>(viscous));
    }
  }

  template <class Viscous>
  static void ViscousFlux(const ReferenceElement& element,
                          const BatchMetrics& metrics, const PatchData& patch,
                          const ViscousTraces& traces,
                          Facial<ViscousFluxes> fluxes) {
    const auto viscous = Of<Viscous>(element.scheme);
    for (int i = 0; i < element.face_nodes; ++i) {
      const Node at = {element, metrics, patch, i, traces, {}};
      Real* flux = Reals(fluxes) + i * Stride<kSize>(viscous);
      WriteLanes(viscous, patch,
                 Rule::ViscousFlux(viscous, at, GivenAt(element, patch, i),
                                   At<kVariables>(viscous, traces.w, i),
                                   Read<kSize>(viscous, flux)),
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
          physics, at, GivenAt(element, patch, i),
          PrimitiveOf<Physics>(physics, inner.values, inner.nodes[i]));
      for (int v = 0; !viscous_flux.empty() && v < kSize; ++v) {
        flux[kVariables - kSize + v] -= Address<kSize>(
            physics, viscous_flux, i)[PlaceInMemory<kSize>(physics, v)];
      }
      WriteLanes(physics, patch, Scaled(Splat(OutwardSign(patch.face)), flux),
                 Reals(fluxes) + i * Stride<kVariables>(physics));
    }
  }

  template <class Viscous>
  static void WallEddies(const ReferenceElement& element,
                         const BatchMetrics& metrics, const PatchData& patch,
                         const ViscousTraces& traces, const double* shares,
                         Nodal<Numbers<1>> eddies) {
    const auto viscous = Of<Viscous>(element.scheme);
    for (int i = 0; i < element.face_nodes; ++i) {
      const Node at = {element, metrics, patch, i, traces, {}};
      const Real scale = IfThenElse(
          LaneMask(patch.lanes),
          Rule::ScaleOfEddyViscosity(viscous, at, GivenAt(element, patch, i)),
          Splat(0));
      for (int k = 0; k < element.n; ++k) {
        Real& eddy = Reals(eddies)[element.NodeBehind(
            patch.face, i, patch.face % 2 == 0 ? k : element.n - 1 - k)];
        eddy = Max(eddy, shares[k] * scale);
      }
    }
  }

  template <class Viscous>
  static void WallTheta(const ReferenceElement& element,
                        const BatchMetrics& metrics, const PatchData& patch,
                        FaceView<Primitives> far_side,
                        Facial<Numbers<1>> theta) {
    const auto physics = Of<Physics>(element.scheme);
    const auto viscous = Of<Viscous>(element.scheme);
    for (int i = 0; i < element.face_nodes; ++i) {
      const Node at = {element, metrics, patch, i, {}, {}};
      Reals(theta)[i] = Rule::ThetaOfWall(
          viscous, at, GivenAt(element, patch, i),
          PrimitiveOf<Physics>(physics, far_side.values, far_side.nodes[i]));
    }
  }

  template <class Viscous>
  static BoundaryKernels Table() {
    BoundaryKernels kernels = {&HalfJump<Viscous>, &ViscousFlux<Viscous>,
                               &Flux};
    if constexpr (Rule::kModelsWall) {
      kernels.wall_eddies = &WallEddies<Viscous>;
      kernels.wall_theta = &WallTheta<Viscous>;
    }
    return kernels;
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
