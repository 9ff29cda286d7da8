#include "operators/viscous_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/viscous_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/viscous-inl.h"
#include "operators/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <class Physics>
struct Kernels {
  static constexpr int kDim = Physics::kDim;
  static constexpr int kVariables = Physics::kVariables;
  static constexpr int kSize = Viscous<Physics>::kSize;
  using State = typename Physics::State;
  using Gradient = std::array<State, kDim>;

  static HWY_INLINE Gradient GradientAt(const AxisArrays& arrays, int i) {
    Gradient gradient;
    for (int axis = 0; axis < kDim; ++axis) {
      Write(At<kVariables>(arrays[axis], i), gradient[axis].data());
    }
    return gradient;
  }

  static void HalfJump(const Element& element, FaceView inner, double* outer) {
    for (int i = 0; i < element.face_nodes; ++i) {
      Write(Scaled(Splat(0.5),
                   Difference(At<kVariables>(outer, i),
                              At<kVariables>(inner.data, inner.nodes[i]))),
            Reals(outer) + i * kVariables);
    }
  }

  static void ToPhysical(const Element& element, const Shape& given_shape,
                         bool divide, AxisArrays gradient) {
    const Shape shape = given_shape;
    for (int node = 0; node < element.nodes; ++node) {
      const Real factor =
          divide ? element.weights[node] / Reals(shape.mass)[node] : Splat(1);
      std::array<Vector<kDim>, kDim> metric;  // [axis][reference axis]
      for (int r = 0; r < kDim; ++r) {
        const Vector<kDim> cofactor = Cofactor<kDim>(shape, node, r);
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

  static void VolumeFluxes(const Element& element, const Shape& given_shape,
                           const double* w, AxisArrays gradient,
                           AxisArrays out) {
    const Viscous<Physics> viscous(element.scheme.fluid,
                                   element.scheme.entropy_gradient);
    const Shape shape = given_shape;
    const int nodes = element.nodes;
    const double* weights = element.weights.data();
    for (int node = 0; node < nodes; ++node) {
      const auto fluxes =
          viscous.Fluxes(At<kVariables>(w, node), GradientAt(gradient, node));
      const Real weight = Splat(weights[node]);
      for (int axis = 0; axis < kDim; ++axis) {
        Real* to = Reals(out[axis]) + node * kSize;
        if (shape.curved) {
          Write(WeightedSum(fluxes,
                            Scaled(weight, Cofactor<kDim>(shape, node, axis))),
                to);
        } else {
          Write(Scaled(weight * Reals(shape.constants)[Shape::kArea + axis],
                       fluxes[axis]),
                to);
        }
      }
    }
  }

  static void FaceFlux(const Element& element, const Shape& shape, int face,
                       FaceView w, AxisArrays arrays, const double* half_jump,
                       double* out) {
    const Scheme& scheme = element.scheme;
    const Viscous<Physics> viscous(scheme.fluid, scheme.entropy_gradient);
    const bool penalty_only = arrays[0] == nullptr;
    // Twice tau = p (p + 1) / h, since the jump is halved.
    const Real penalty =
        2 * scheme.penalty * scheme.degree * element.n *
        Reals(shape.constants)[Shape::kInverseWidth + face / 2];
    for (int i = 0; i < element.face_nodes; ++i) {
      const Vector<kDim> normal = AreaNormal<kDim>(element, shape, face, i);
      const Real per_area = penalty / Sqrt(Dot(normal, normal));
      const State jump = At<kVariables>(half_jump, i);
      Gradient gradient;
      for (int axis = 0; axis < kDim; ++axis) {
        for (int v = 0; v < kVariables; ++v) {
          Real& slope = gradient[axis][v] = per_area * normal[axis] * jump[v];
          if (!penalty_only) {
            slope += Reals(arrays[axis])[w.nodes[i] * kVariables + v];
          }
        }
      }
      auto flux = WeightedSum(
          viscous.Fluxes(At<kVariables>(w.data, w.nodes[i]), gradient), normal);
      Real* to = Reals(out) + i * kSize;
      if (penalty_only) {
        flux = PlusScaled(flux, Splat(OutwardSign(face)), Read<kSize>(to));
      }
      Write(flux, to);
    }
  }

  // The outer side's flux points the other way.
  static void SubtractMean(const Element& element, const double* inner,
                           const double* outer, double* flux) {
    for (int i = 0; i < element.face_nodes; ++i) {
      Real* to = Reals(flux) + (i + 1) * kVariables - kSize;
      for (int v = 0; v < kSize; ++v) {
        to[v] -=
            0.5 * (Reals(inner)[i * kSize + v] - Reals(outer)[i * kSize + v]);
      }
    }
  }
};

ViscousKernels Select(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() -> ViscousKernels {
    using K = Kernels<Physics>;
    return {&K::HalfJump, &K::ToPhysical, &K::VolumeFluxes, &K::FaceFlux,
            &K::SubtractMean};
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {

HWY_EXPORT(Select);

ViscousKernels SelectViscousKernels(const Scheme& scheme) {
  return HWY_DYNAMIC_DISPATCH(Select)(scheme);
}

}  // namespace nsfr
#endif  // HWY_ONCE
