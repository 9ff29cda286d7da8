// What a boundary condition may ask about one node of a face.
#if defined(NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_NODE_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_NODE_INL_H_
#undef NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_NODE_INL_H_
#else
#define NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_NODE_INL_H_
#endif

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"
#include "operators/stage/boundary/patch_data.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <class Physics>
struct BoundaryNode {
  static constexpr int kDim = Physics::kDim;

  // Whether the case gives the input at this place in the condition's list.
  HWY_INLINE bool CaseGives(int input) const { return patch.given[input]; }

  // Whether the faces between elements have an upwind term.
  HWY_INLINE bool Dissipates() const {
    return element.scheme.dissipation != Dissipation::kNone;
  }

  HWY_INLINE double LowMachFactor() const {
    return element.scheme.low_mach_factor;
  }

  // The area of the whole boundary, for a condition that has kMassFlowRate.
  HWY_INLINE double BoundaryArea() const { return patch.area; }

  HWY_INLINE bool IsAxisymmetric() const { return !metrics.hoop.empty(); }

  // 1 / r on an axisymmetric mesh. The node must not be on the axis.
  HWY_INLINE Real InverseRadius() const {
    Vector<2> sums = {};
    for (int k = 0; k < element.n; ++k) {
      const int node = element.NodeBehind(patch.face, index, k);
      sums = PlusScaled(sums,
                        Splat(element.basis.ends(patch.face % 2, k) *
                              element.inverse_weights[node]),
                        {Reals(metrics.hoop)[node], Reals(metrics.mass)[node]});
    }
    return sums[0] / sums[1];
  }

  // The dynamic eddy viscosity, or zero. Only a condition's ViscousFlux() may
  // call it.
  HWY_INLINE Real EddyViscosity() const {
    const FaceView<Numbers<1>>& eddies = traces.eddies;
    if (eddies.values.empty()) return Splat(0);
    return Max(Reals(eddies.values)[eddies.nodes[index]], Splat(0));
  }

  // The first kCount of the variables w at the far end of the node's line,
  // across the element. Only a condition's ViscousFlux() may call it.
  template <int kCount>
  HWY_INLINE Vector<kCount> OnFarSide() const {
    return Read<kCount>(Reals(traces.far_side.values) +
                        traces.far_side.nodes[index] * element.variables);
  }

  // The height of that end above the face, summed from layer to layer.
  HWY_INLINE Real ElementHeight() const {
    const int axis = patch.face / 2;
    if (!metrics.curved)
      return Reciprocal(
          Reals(metrics.constants)[BatchMetrics::kInverseWidth + axis]);
    Real height = Splat(0);
    for (int k = 0; k < element.n; ++k) {
      const int node = element.NodeBehind(patch.face, index, k);
      const Vector<kDim> cofactor = Cofactor<kDim>(metrics, node, axis);
      height += element.basis.rule.weights[k] * element.inverse_weights[node] *
                Reals(metrics.mass)[node] *
                InverseSqrt(Dot(cofactor, cofactor));
    }
    return height;
  }

  // The velocity that the boundary's MeanFlow has at this node.
  HWY_INLINE Vector<kDim> MeanVelocity(const Vector<kDim>& unit_normal) const {
    return PlusScaled(Generate<kDim>([&](int axis) NSFR_INLINE {
                        return Splat(patch.mean.velocity[axis]);
                      }),
                      Splat(patch.mean.spreading), unit_normal);
  }

  // The mean of value(Primitive) along the element's line of nodes that ends at
  // this one. Only a condition's Flux() may call it.
  template <class Value>
  HWY_INLINE Real MeanAlongLine(Value value) const {
    Real mean = Splat(0);
    for (int k = 0; k < element.n; ++k) {
      mean +=
          0.5 * element.basis.rule.weights[k] *
          value(PrimitiveOf<Physics>(PackingOf<Physics>(element), volume,
                                     element.NodeBehind(patch.face, index, k)));
    }
    return mean;
  }

  // Calls work(derivative, gradient) for each reference coordinate xi that
  // varies within the face. `derivative` is d value(w) / d xi, and `gradient`
  // is the physical gradient of xi. A condition's Flux() must not call it,
  // because `traces` is empty there.
  template <class Value, class Work>
  HWY_INLINE void DifferentiateAlongFace(Value value, Work work) const {
    for (int axis = 0, stride = 1; axis < kDim; ++axis) {
      if (axis == patch.face / 2) continue;
      const int place = index / stride % element.n;
      Vector<kDim> derivative;
      derivative.fill(Splat(0));
      for (int k = 0; k < element.n; ++k) {
        derivative = PlusScaled(
            derivative, Splat(element.basis.derivative(place, k)),
            value(At<Physics::kVariables>(PackingOf<Physics>(element), traces.w,
                                          index + (k - place) * stride)));
      }
      work(derivative, ReferenceGradient(axis));
      stride *= element.n;
    }
  }

  HWY_INLINE Vector<kDim> ReferenceGradient(int axis) const {
    Vector<kDim> gradient;
    gradient.fill(Splat(0));
    if (!metrics.curved) {
      gradient[axis] =
          2.0 * Reals(metrics.constants)[BatchMetrics::kInverseWidth + axis];
      return gradient;
    }
    for (int k = 0; k < element.n; ++k) {
      const int node = element.NodeBehind(patch.face, index, k);
      gradient =
          PlusScaled(gradient,
                     element.basis.ends(patch.face % 2, k) *
                         element.weights[node] / Reals(metrics.mass)[node],
                     Cofactor<kDim>(metrics, node, axis));
    }
    return gradient;
  }

  const ReferenceElement& element;
  const BatchMetrics& metrics;
  const PatchData& patch;
  int index;  // The node's index within the face.
  ViscousTraces traces;
  Nodal<const Primitives> volume;
  // The outward normal, whose length is the node's share of the face's area.
  Vector<kDim> normal = AreaNormal<kDim>(element, metrics, patch.face, index);
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_NODE_INL_H_
