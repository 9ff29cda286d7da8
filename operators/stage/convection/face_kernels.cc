#include "operators/stage/convection/face_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/convection/face_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/dissipation-inl.h"
#include "operators/simd/physics-inl.h"
#include "operators/stage/convection/flux_frame-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// Calls work(physics, below, above, half normal, axes, flux) at each node.
template <class Physics, bool kCurved, class Work>
HWY_INLINE void ForEachNode(const ReferenceElement& element,
                            const BatchMetrics& metrics, int face,
                            FaceView<Primitives> below,
                            FaceView<Primitives> above, Facial<States> fluxes,
                            Work work) {
  constexpr int kDim = Physics::kDim;
  using Frame = FluxFrame<Physics, kCurved>;
  const auto physics = Of<Physics>(element.scheme);
  const Axes<kDim> axes(kCurved ? 0 : face / 2);
  const Real axis_weight = Frame::AxisWeight(metrics, face / 2);
  const int count = element.face_nodes;
  const double* weights = element.face_weights.data();
  const auto node = [&](FaceView<Primitives> side, int i) NSFR_INLINE {
    return PrimitiveOf<Physics>(physics, side.values, side.nodes[i], axes);
  };
  for (int i = 0; i < count; ++i) {
    const Vector<kDim> cofactor = Frame::EndCofactor(element, metrics, face, i);
    work(physics, node(below, i), node(above, i),
         Frame::HalfNormal(axes, weights[i] * axis_weight, cofactor, cofactor),
         axes, Reals(fluxes) + i * Stride<Physics::kVariables>(physics));
  }
}

// The terms that tell the waves apart are long, so one copy of each serves all
// the two-point fluxes.
template <class Physics, bool kCurved, Dissipation kTerm>
HWY_NOINLINE void SubtractUpwindTerm(const ReferenceElement& element,
                                     const BatchMetrics& metrics, int face,
                                     FaceView<Primitives> below,
                                     FaceView<Primitives> above,
                                     Facial<States> fluxes) {
  using Frame = FluxFrame<Physics, kCurved>;
  const double low_mach_factor = element.scheme.low_mach_factor;
  ForEachNode<Physics, kCurved>(
      element, metrics, face, below, above, fluxes,
      [&](const Physics& physics, const auto& a, const auto& b,
          const auto& normal, const auto& axes, Real* flux) NSFR_INLINE {
        const auto term = kTerm == Dissipation::kRoe
                              ? physics.Roe(a, b, normal)
                              : physics.AllSpeed(a, b, normal, low_mach_factor);
        Frame::WriteState(
            physics, Difference(Frame::ReadState(physics, flux, axes), term),
            axes, flux);
      });
}

template <class Physics, class Flux, bool kCurved>
void Face(const ReferenceElement& element, const BatchMetrics& metrics,
          int face, FaceView<Primitives> below, FaceView<Primitives> above,
          Facial<States> fluxes) {
  const Dissipation dissipation = element.scheme.dissipation;
  const bool full_speed = dissipation == Dissipation::kFullSpeed;
  const bool lax_friedrichs =
      full_speed || dissipation == Dissipation::kLaxFriedrichs;
  Fetcher ahead;
  // The default flux shares its means and its loads with the default term.
  if constexpr (Flux::kUnrolled) {
    if (dissipation == Dissipation::kAllSpeed) {
      const double low_mach_factor = element.scheme.low_mach_factor;
      return ForEachNode<Physics, kCurved>(
          element, metrics, face, below, above, fluxes,
          [&](const Physics& physics, const auto& a, const auto& b,
              const auto& normal, const auto& axes, Real* to) NSFR_INLINE {
            ahead.Fetch();
            const auto flux = Flux::Between(physics, a, b, normal);
            FluxFrame<Physics, kCurved>::WriteState(
                physics,
                Difference(flux,
                           physics.AllSpeed(a, b, normal, low_mach_factor)),
                axes, to);
          });
    }
  }
  ForEachNode<Physics, kCurved>(
      element, metrics, face, below, above, fluxes,
      [&](const Physics& physics, const auto& a, const auto& b,
          const auto& normal, const auto& axes, Real* to) NSFR_INLINE {
        ahead.Fetch();
        auto flux = Flux::Between(physics, a, b, normal);
        if (lax_friedrichs) {
          flux = PlusScaled(
              flux, LaxFriedrichsSpeed(physics, a, b, normal, full_speed),
              Difference(physics.ToState(a), physics.ToState(b)));
        }
        FluxFrame<Physics, kCurved>::WriteState(physics, flux, axes, to);
      });
  if (dissipation == Dissipation::kRoe) {
    SubtractUpwindTerm<Physics, kCurved, Dissipation::kRoe>(
        element, metrics, face, below, above, fluxes);
  } else if (dissipation == Dissipation::kAllSpeed) {
    SubtractUpwindTerm<Physics, kCurved, Dissipation::kAllSpeed>(
        element, metrics, face, below, above, fluxes);
  }
  if constexpr (kTransportedOf<Physics> != 0) {
    using Frame = FluxFrame<Physics, kCurved>;
    ForEachNode<Physics, kCurved>(
        element, metrics, face, below, above, fluxes,
        [&](const Physics& physics, const auto& a, const auto& b,
            const auto& /*normal*/, const auto& axes, Real* flux) NSFR_INLINE {
          Frame::WriteState(
              physics,
              Physics::Upwinded(Frame::ReadState(physics, flux, axes), a, b),
              axes, flux);
        });
  }
}

template <class Physics, class Flux>
void TwoPointFace(const ReferenceElement& element, const BatchMetrics& metrics,
                  int face, FaceView<Primitives> below,
                  FaceView<Primitives> above, Facial<States> fluxes) {
  ForEachNode<Physics, true>(
      element, metrics, face, below, above, fluxes,
      [&](const Physics& physics, const auto& a, const auto& b,
          const auto& normal, const auto& axes, Real* to) NSFR_INLINE {
        FluxFrame<Physics, true>::WriteState(
            physics, Flux::Between(physics, a, b, normal), axes, to);
      });
}

template <class Physics>
void SubtractViscous(const ReferenceElement& element,
                     Facial<const ViscousFluxes> below,
                     Facial<const ViscousFluxes> above, Facial<States> flux) {
  const PackingOf<Physics> packing(element);
  const int variables = Stride<Physics::kVariables>(packing);
  const int size = Stride<kViscousSize<Physics>>(packing);
  for (int i = 0; i < element.face_nodes; ++i) {
    Real* to = Reals(flux) + (i + 1) * variables - size;
    for (int v = 0; v < size; ++v) {
      to[v] -= 0.5 * (Reals(below)[i * size + v] - Reals(above)[i * size + v]);
    }
  }
}

FaceKernels SelectFaceKernels(const Scheme& scheme) {
  return ForPhysics(scheme, [&]<class Physics>() {
    return ForFlux<Physics>(scheme, []<class Flux>() -> FaceKernels {
      return {{&Face<Physics, Flux, false>, &Face<Physics, Flux, true>},
              &TwoPointFace<Physics, Flux>,
              &SubtractViscous<Physics>};
    });
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectFaceKernels);
#endif
