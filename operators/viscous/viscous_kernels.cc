#include "operators/viscous/viscous_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/viscous/viscous_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// Equations with the same viscous law share these.
template <class Viscous>
struct Kernels {
  static constexpr int kDim = Viscous::kDim;
  static constexpr int kVariables = Viscous::kVariables;
  static constexpr int kSize = Viscous::kSize;
  static constexpr bool kEntropic = Viscous::kOfEntropyVariables;
  using State = Vector<kVariables>;
  using Gradient = std::array<State, kDim>;

  static HWY_INLINE Gradient GradientAt(const auto& arrays, int i) {
    Gradient gradient;
    Unrolled<kDim>([&](int axis) NSFR_INLINE {
      gradient[axis] = At<kVariables>(arrays[axis], i);
    });
    return gradient;
  }

  static void HalfJump(const ReferenceElement& element, FaceView<States> inner,
                       Facial<States> outer) {
    for (int i = 0; i < element.face_nodes; ++i) {
      Write(Scaled(Splat(0.5), Difference(At<kVariables>(outer, i),
                                          At<kVariables>(inner, i))),
            Reals(outer) + i * kVariables);
    }
  }

  static void ToPhysical(const ReferenceElement& element,
                         const BatchMetrics& given_metrics, bool divide,
                         AxisArrays gradient) {
    const BatchMetrics metrics = given_metrics;
    for (int node = 0; node < element.nodes; ++node) {
      const Real factor =
          divide ? element.weights[node] / Reals(metrics.mass)[node] : Splat(1);
      std::array<Vector<kDim>, kDim> metric;  // [axis][reference axis]
      for (int r = 0; r < kDim; ++r) {
        const Vector<kDim> cofactor = Cofactor<kDim>(metrics, node, r);
        for (int axis = 0; axis < kDim; ++axis) {
          metric[axis][r] = factor * cofactor[axis];
        }
      }
      for (int v = 0; v < kVariables; ++v) {
        const int at = node * kVariables + v;
        Vector<kDim> slopes;
        for (int r = 0; r < kDim; ++r) slopes[r] = Reals(gradient[r])[at];
        for (int axis = 0; axis < kDim; ++axis) {
          Reals(gradient[axis])[at] = Dot(metric[axis], slopes);
        }
      }
    }
  }

  static void VolumeFluxes(const ReferenceElement& element,
                           const BatchMetrics& given_metrics,
                           Nodal<const States> w, Nodal<const Eddies> eddies,
                           AxisArrays arrays) {
    const auto viscous = Of<Viscous>(element.scheme);
    const BatchMetrics metrics = given_metrics;
    const int nodes = element.nodes;
    const double* weights = element.weights.data();
    for (int node = 0; node < nodes; ++node) {
      const auto fluxes =
          viscous.Fluxes(At<kVariables>(w, node), GradientAt(arrays, node),
                         eddies.empty() ? nullptr : Reals(eddies) + node);
      const Real weight = Splat(weights[node]);
      // A flux is no longer than a state, so it overwrites only what has been
      // read.
      Unrolled<kDim>([&](int axis) NSFR_INLINE {
        Real* to = Reals(arrays[axis]) + node * kSize;
        if (metrics.curved) {
          Write(WeightedSum(fluxes, Scaled(weight, Cofactor<kDim>(metrics, node,
                                                                  axis))),
                to);
        } else {
          Write(Scaled(weight *
                           Reals(metrics.constants)[BatchMetrics::kArea + axis],
                       fluxes[axis]),
                to);
        }
      });
    }
  }

  // kAxis is the face's on a Cartesian element, and -1 on a curved one.
  template <int kAxis>
  static void FaceFluxAlong(const ReferenceElement& element,
                            const BatchMetrics& metrics, int face,
                            FaceView<States> w, FaceGradient arrays,
                            Points<const Eddies> eddies,
                            const int* gradient_nodes,
                            Facial<const States> half_jump,
                            Facial<ViscousFluxes> out) {
    const Scheme& scheme = element.scheme;
    const auto viscous = Of<Viscous>(scheme);
    const double sign = OutwardSign(face);
    // Twice tau = p (p + 1) / h, since the jump is halved.
    const Real penalty =
        2 * scheme.penalty * scheme.degree * element.n *
        Reals(metrics.constants)[BatchMetrics::kInverseWidth + face / 2];
    for (int i = 0; i < element.face_nodes; ++i) {
      const State jump = At<kVariables>(half_jump, i);
      const State inner = At<kVariables>(w, i);
      Gradient gradient =
          kEntropic ? Gradient{} : GradientAt(arrays, gradient_nodes[i]);
      // Extrapolated from Gauss nodes, it may have become negative.
      const Real clipped =
          eddies.empty() ? Splat(0)
                         : Max(Reals(eddies)[gradient_nodes[i]], Splat(0));
      const Real* eddy = eddies.empty() ? nullptr : &clipped;
      Vector<kSize> flux;
      if constexpr (kAxis >= 0) {
        gradient[kAxis] = PlusScaled(gradient[kAxis], sign * penalty, jump);
        flux = Scaled(sign * element.face_weights[i] *
                          Reals(metrics.constants)[BatchMetrics::kArea + kAxis],
                      viscous.Fluxes(inner, gradient, eddy)[kAxis]);
      } else {
        const Vector<kDim> normal = AreaNormal<kDim>(element, metrics, face, i);
        const Real per_area = penalty / Sqrt(Dot(normal, normal));
        Unrolled<kDim>([&](int axis) NSFR_INLINE {
          gradient[axis] =
              PlusScaled(gradient[axis], per_area * normal[axis], jump);
        });
        flux = WeightedSum(viscous.Fluxes(inner, gradient, eddy), normal);
      }
      if (kEntropic) flux = PlusScaled(flux, Splat(sign), At<kSize>(out, i));
      Write(flux, Reals(out) + i * kSize);
    }
  }

  static void FaceFlux(const ReferenceElement& element,
                       const BatchMetrics& metrics, int face,
                       FaceView<States> w, FaceGradient arrays,
                       Points<const Eddies> eddies, const int* gradient_nodes,
                       Facial<const States> half_jump,
                       Facial<ViscousFluxes> out) {
    static constexpr std::array kByAxis = {
        &FaceFluxAlong<-1>, &FaceFluxAlong<0>, &FaceFluxAlong<1 % kDim>,
        &FaceFluxAlong<2 % kDim>};
    kByAxis[metrics.curved ? 0 : 1 + face / 2](element, metrics, face, w,
                                               arrays, eddies, gradient_nodes,
                                               half_jump, out);
  }

  static void StartResidual(const ReferenceElement& element,
                            Nodal<const ViscousFluxes> terms,
                            Nodal<States> residual) {
    constexpr int kInviscid = kVariables - kSize;
    const int nodes = element.nodes;
    for (int node = 0; node < nodes; ++node) {
      Real* to = Reals(residual) + node * kVariables;
      Write(Vector<kInviscid>{}, to);
      Write(At<kSize>(terms, node), to + kInviscid);
    }
  }

  // Each side's flux points out of it.
  static void SubtractMean(const ReferenceElement& element,
                           Facial<const ViscousFluxes> below,
                           Facial<const ViscousFluxes> above,
                           Facial<States> flux) {
    for (int i = 0; i < element.face_nodes; ++i) {
      Real* to = Reals(flux) + (i + 1) * kVariables - kSize;
      for (int v = 0; v < kSize; ++v) {
        to[v] -=
            0.5 * (Reals(below)[i * kSize + v] - Reals(above)[i * kSize + v]);
      }
    }
  }
};

template <class K>
ViscousKernels Table() {
  return {&K::HalfJump, &K::ToPhysical,   &K::VolumeFluxes,
          &K::FaceFlux, &K::SubtractMean, &K::StartResidual};
}

ViscousKernels Select(const Scheme& scheme) {
  return ForPhysics(scheme, [&]<class Physics>() {
    return scheme.entropy_gradient
               ? Table<Kernels<ViscousOf<Physics, true>>>()
               : Table<Kernels<ViscousOf<Physics, false>>>();
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {
NSFR_EXPORT_KERNELS(SelectViscousKernels)
}  // namespace nsfr
#endif  // HWY_ONCE
