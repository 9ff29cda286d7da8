#include "operators/convection/face_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/convection/face_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/dissipation-inl.h"
#include "operators/convection/flux_frame-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

HWY_INLINE bool IsLaxFriedrichs(Dissipation dissipation) {
  switch (dissipation) {
    case Dissipation::kLaxFriedrichs:
    case Dissipation::kFullSpeed:
      return true;
    case Dissipation::kNone:
    case Dissipation::kRoe:
      break;
  }
  return false;
}

template <class Physics, class Flux, bool kCurved>
void Face(const ReferenceElement& element, const BatchMetrics& metrics,
          int face, FaceView<Primitives> below, FaceView<Primitives> above,
          Facial<States> fluxes) {
  constexpr int kDim = Physics::kDim;
  constexpr int kVariables = Physics::kVariables;
  using Frame = FluxFrame<Physics, kCurved>;
  using Primitive = typename Physics::Primitive;
  const auto physics = Of<Physics>(element.scheme);
  const Dissipation dissipation = element.scheme.dissipation;
  const Axes<kDim> axes(kCurved ? 0 : face / 2);
  const Real axis_weight = Frame::AxisWeight(metrics, face / 2);
  const int count = element.face_nodes;
  const double* weights = element.face_weights.data();
  const auto node = [&](FaceView<Primitives> side, int i) NSFR_INLINE {
    return Physics::ReadPrimitive(
        Reals(side.values) + side.nodes[i] * Physics::kPrimitiveSize, axes);
  };
  const auto normal = [&](int i) NSFR_INLINE {
    const Vector<kDim> cofactor = Frame::EndCofactor(element, metrics, face, i);
    return Frame::HalfNormal(axes, weights[i] * axis_weight, cofactor,
                             cofactor);
  };
  const bool lax_friedrichs = IsLaxFriedrichs(dissipation);

  Fetcher ahead;
  for (int i = 0; i < count; ++i) {
    ahead.Fetch();
    const Primitive a = node(below, i);
    const Primitive b = node(above, i);
    auto flux = Flux::Between(physics, a, b, normal(i));
    if (lax_friedrichs) {
      flux =
          PlusScaled(flux,
                     LaxFriedrichsSpeed(physics, a, b, normal(i),
                                        dissipation == Dissipation::kFullSpeed),
                     Difference(physics.ToState(a), physics.ToState(b)));
    }
    Frame::WriteState(flux, axes, Reals(fluxes) + i * kVariables);
  }
  for (int i = 0; dissipation == Dissipation::kRoe && i < count; ++i) {
    Real* flux = Reals(fluxes) + i * kVariables;
    Frame::WriteState(
        Difference(Frame::ReadState(flux, axes),
                   physics.Roe(node(below, i), node(above, i), normal(i))),
        axes, flux);
  }
}

std::array<FaceKernel, 2> Select(const Scheme& scheme) {
  return ForPhysics(scheme, [&]<class Physics>() {
    return Pick(
        typename Physics::Fluxes(), scheme.volume_flux,
        []<class Flux>() -> std::array<FaceKernel, 2> {
          return {&Face<Physics, Flux, false>, &Face<Physics, Flux, true>};
        });
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {
NSFR_EXPORT_KERNELS(SelectFaceKernels)
}  // namespace nsfr
#endif  // HWY_ONCE
