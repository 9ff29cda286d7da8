#include "operators/boundary/boundary_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/boundary/boundary_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/central-inl.h"
#include "flux/dissipation-inl.h"
#include "flux/viscous-inl.h"
#include "operators/boundary/open_boundary_terms-inl.h"
#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

using Kind = BoundaryCondition::Kind;

// Whether the condition gives a pressure, and leaves the speed to the flow.
bool IsInletOrOutlet(Kind kind) {
  return kind == Kind::kPressureOutlet || kind == Kind::kNormalInlet ||
         kind == Kind::kDirectedInlet;
}

template <size_t Size>
HWY_INLINE void WriteLanes(const PatchData& patch,
                           const std::array<Real, Size>& values, Real* to) {
  const Mask lanes = LaneMask(patch.lanes);
  for (size_t i = 0; i < Size; ++i) to[i] = IfThenElse(lanes, values[i], to[i]);
}

// The part of `vector` along `normal`.
template <size_t Dim>
HWY_INLINE std::array<Real, Dim> NormalPart(
    const std::array<Real, Dim>& vector, const std::array<Real, Dim>& normal) {
  return Scaled(Dot(vector, normal) / Dot(normal, normal), normal);
}

// What each condition means at one face node. `given` is its data.
template <class Physics, bool kEntropic = false>
struct Conditions;

template <int Dim, bool kEntropic>
struct Conditions<Burgers<Dim>, kEntropic> {
  using State = Vector<1>;

  explicit Conditions(const Scheme& scheme) : burgers(scheme.fluid) {}

  HWY_INLINE State Value(Kind /*kind*/, const State& given, const State& /*w*/,
                         const Vector<Dim>& /*normal*/) const {
    return given;
  }

  HWY_INLINE State ViscousFlux(Kind /*kind*/, const State& /*given*/,
                               const State& /*w*/,
                               const Vector<Dim>& /*normal*/,
                               const State& flux) const {
    return flux;
  }

  HWY_INLINE State Flux(Kind /*kind*/, const State& given, const State& inner,
                        const Vector<Dim>& normal) const {
    const GeneralNormal<Dim> half = {Scaled(Splat(0.5), normal)};
    return Difference(CentralFlux::Between(burgers, inner, given, {}, half),
                      Roe(burgers, inner, given, half));
  }

  Burgers<Dim> burgers;
};

template <int Dim, bool kEntropic>
struct Conditions<Euler<Dim>, kEntropic> {
  using Gas = Euler<Dim>;
  using State = typename Gas::State;
  using Primitive = typename Gas::Primitive;

  explicit Conditions(const Scheme& scheme)
      : gas(scheme.fluid),
        viscous(scheme.fluid),
        temperature_unit(scheme.fluid.temperature_unit),
        upwind(scheme.dissipation != Dissipation::kNone) {}

  static HWY_INLINE Primitive FarField(const State& given) {
    return Gas::MakePrimitive(given[0], Gas::Momentum(given),
                              given[Gas::kEnergy]);
  }

  // w*: what the gradient takes for the boundary's value.
  HWY_INLINE State Value(Kind kind, const State& given, const State& w,
                         const Vector<Dim>& normal) const {
    if (IsInletOrOutlet(kind)) return w;
    if (kind == Kind::kFarField) {
      const State state = gas.ToState(FarField(given));
      return kEntropic ? gas.ToEntropyVariables(state) : state;
    }
    if (kind == Kind::kSlipWall) {  // The mean of w and its mirror image.
      const Vector<Dim> middle = Gas::Momentum(w);
      return Gas::Join(w[0], Difference(middle, NormalPart(middle, normal)),
                       w[Gas::kEnergy]);
    }
    return viscous.With(w, Gas::Momentum(given),
                        kind == Kind::kIsothermalWall
                            ? given[Gas::kEnergy] * (1 / temperature_unit)
                            : viscous.Derive(w).theta);
  }

  HWY_INLINE Vector<Dim + 1> ViscousFlux(Kind kind, const State& given,
                                         const State& w,
                                         const Vector<Dim>& normal,
                                         const Vector<Dim + 1>& flux) const {
    if (kind == Kind::kFarField) return flux;
    Vector<Dim> traction = Read<Dim>(flux.data());
    Real energy = Splat(0);
    if (kind == Kind::kSlipWall) {
      traction = NormalPart(traction, normal);
    } else {
      energy = Dot(traction, Gas::Momentum(given));  // The wall's work.
      if (kind == Kind::kIsothermalWall) {
        energy += flux[Dim] - Dot(traction, viscous.Derive(w).velocity);
      }
    }
    return Read<Dim + 1>(&Gas::Join(energy, traction, energy)[1]);
  }

  HWY_INLINE State Flux(Kind kind, const State& given, const Primitive& inner,
                        const Vector<Dim>& area_normal) const {
    const GeneralNormal<Dim> normal = {area_normal};
    const Real length = normal.Length();
    const Real outflow = normal.Along(inner.velocity);
    if (kind != Kind::kFarField) {
      // The pressure alone conserves entropy. The second term is the
      // Lax-Friedrichs flux against the mirror image.
      Real pressure = inner.pressure;
      if (upwind) {
        pressure += inner.density * outflow *
                    gas.WaveSpeed(inner, inner, normal) / Square(length);
      }
      return Gas::Join(Splat(0), Scaled(pressure, area_normal), Splat(0));
    }
    // Roe's flux takes each characteristic from the side that it comes from,
    // which an open boundary needs whatever the dissipation inside.
    const Primitive outer = FarField(given);
    const GeneralNormal<Dim> half = normal.Times(Splat(0.5));
    return Difference(CentralFlux::Between(gas, inner, outer, {}, half),
                      Roe(gas, inner, outer, half));
  }

  Gas gas;
  Viscous<Gas, kEntropic> viscous;
  double temperature_unit;
  bool upwind;
};

template <class Physics>
struct Kernels {
  static constexpr int kDim = Physics::kDim;
  static constexpr int kVariables = Physics::kVariables;
  static constexpr int kSize = Viscous<Physics>::kSize;

  template <bool kEntropic>
  static void HalfJump(const ReferenceElement& element,
                       const BatchMetrics& metrics, const PatchData& patch,
                       FaceView w, double* half_jump) {
    const Conditions<Physics, kEntropic> conditions(element.scheme);
    for (int i = 0; i < element.face_nodes; ++i) {
      const auto inner = At<kVariables>(w.data, w.nodes[i]);
      const auto value =
          conditions.Value(patch.kind, At<kVariables>(patch.values, i), inner,
                           AreaNormal<kDim>(element, metrics, patch.face, i));
      WriteLanes(patch, Difference(value, inner),
                 Reals(half_jump) + i * kVariables);
    }
  }

  template <bool kEntropic>
  static void ViscousFlux(const ReferenceElement& element,
                          const BatchMetrics& metrics, const PatchData& patch,
                          FaceView w, double* fluxes) {
    const Conditions<Physics, kEntropic> conditions(element.scheme);
    for (int i = 0; i < element.face_nodes; ++i) {
      Real* flux = Reals(fluxes) + i * kSize;
      if constexpr (Physics::kIsGas) {
        if (IsInletOrOutlet(patch.kind)) {
          WriteLanes(patch,
                     DevelopedViscousFlux(conditions.viscous, element, metrics,
                                          patch.face, w, i),
                     flux);
          continue;
        }
      }
      WriteLanes(patch,
                 conditions.ViscousFlux(
                     patch.kind, At<kVariables>(patch.values, i),
                     At<kVariables>(w.data, w.nodes[i]),
                     AreaNormal<kDim>(element, metrics, patch.face, i),
                     Read<kSize>(flux)),
                 flux);
    }
  }

  static HWY_INLINE Vector<kVariables> ConvectiveFlux(
      const ReferenceElement& element, const BatchMetrics& metrics,
      const PatchData& patch, FaceView nodes,
      [[maybe_unused]] const double* volume_nodes, int i) {
    const auto given = At<kVariables>(patch.values, i);
    const auto inner = Physics::ReadPrimitive(
        Reals(nodes.data) + nodes.nodes[i] * Physics::kPrimitiveSize);
    const auto normal = AreaNormal<kDim>(element, metrics, patch.face, i);
    if constexpr (Physics::kIsGas) {
      if (patch.kind == Kind::kPressureOutlet) {
        return OutletFlux<kDim>(
            element.scheme.fluid, given, inner, normal, patch.mean,
            MeanEntropyBehind<kDim>(element, volume_nodes, patch.face, i));
      }
      if (IsInletOrOutlet(patch.kind)) {
        return InletFlux<kDim>(element.scheme.fluid, given, inner, normal,
                               patch.kind == Kind::kDirectedInlet);
      }
    }
    return Conditions<Physics>(element.scheme)
        .Flux(patch.kind, given, inner, normal);
  }

  static void Flux(const ReferenceElement& element, const BatchMetrics& metrics,
                   const PatchData& patch, FaceView nodes,
                   const double* volume_nodes, const double* viscous_flux,
                   double* fluxes) {
    for (int i = 0; i < element.face_nodes; ++i) {
      auto flux =
          ConvectiveFlux(element, metrics, patch, nodes, volume_nodes, i);
      for (int v = 0; viscous_flux != nullptr && v < kSize; ++v) {
        flux[kVariables - kSize + v] -= Reals(viscous_flux)[i * kSize + v];
      }
      WriteLanes(patch, Scaled(Splat(OutwardSign(patch.face)), flux),
                 Reals(fluxes) + i * kVariables);
    }
  }
};

BoundaryKernels Select(const Scheme& scheme) {
  return ForPhysics(scheme, [&]<class Physics>() -> BoundaryKernels {
    using K = Kernels<Physics>;
    if (scheme.entropy_gradient)
      return {&K::template HalfJump<true>, &K::template ViscousFlux<true>,
              &K::Flux};
    return {&K::template HalfJump<false>, &K::template ViscousFlux<false>,
            &K::Flux};
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {

HWY_EXPORT(Select);

BoundaryKernels SelectBoundaryKernels(const Scheme& scheme) {
  return HWY_DYNAMIC_DISPATCH(Select)(scheme);
}

}  // namespace nsfr
#endif  // HWY_ONCE
