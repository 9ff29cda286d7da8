#include "operators/simd/blend_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/simd/blend_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// The correction is gone well before the element is all finite volumes. At the
// same rate it would leave a spike where two shocks collide.
constexpr double kFadeRate = 4;

HWY_INLINE Real Mixed(Real alpha, Real high_order, Real subcells) {
  return IfThenElse(alpha > Splat(0),
                    (1.0 - alpha) * high_order + alpha * subcells, high_order);
}

void Fade(const ReferenceElement& element, const RankOneUpdate& update,
          Lanes::Const blending, Nodal<const States> in, Nodal<States> out) {
  const Real beta = Min(kFadeRate * *Reals(blending), Splat(1));
  const Mask subcells = beta > Splat(0);
  const int n = element.n;
  for (int axis = 0; axis < element.dimension; ++axis, in = out) {
    const ptrdiff_t stride = element.stride(axis) * element.variables;
    const int* starts = element.in_volume.Nodes(2 * axis);
    for (int line = 0; line < element.face_nodes; ++line) {
      for (int v = 0; v < element.variables; ++v) {
        const Real* from = Reals(in) + starts[line] * element.variables + v;
        Real* to = Reals(out) + starts[line] * element.variables + v;
        Real mode = Splat(0);
        for (int i = 0; i < n; ++i) mode += update.right[i] * from[i * stride];
        mode *= beta;
        for (int i = 0; i < n; ++i) {
          const Real value = from[i * stride];
          to[i * stride] =
              IfThenElse(subcells, value + update.left[i] * mode, value);
        }
      }
    }
  }
}

void TowardNodes(const ReferenceElement& element, Lanes::Const blending,
                 Nodal<const States> nodes, OnFaces<States> faces) {
  const Real alpha = *Reals(blending);
  Real* to = Reals(faces);
  for (int face = 0; face < element.faces; ++face) {
    const int* nearest = element.in_volume.Nodes(face);
    for (int i = 0; i < element.face_nodes; ++i) {
      const Real* from = Reals(nodes) + nearest[i] * element.variables;
      for (int v = 0; v < element.variables; ++v, ++to)
        *to = Mixed(alpha, *to, from[v]);
    }
  }
}

void Mix(const ReferenceElement& element, Lanes::Const blending,
         Nodal<const States> subcells, Nodal<States> high_order) {
  const Real alpha = *Reals(blending);
  const int count = element.nodes * element.variables;
  for (int at = 0; at < count; ++at)
    Reals(high_order)[at] =
        Mixed(alpha, Reals(high_order)[at], Reals(subcells)[at]);
}

BlendKernels SelectBlendKernels(const Scheme& /*scheme*/) {
  return {&Fade, &TowardNodes, &Mix};
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectBlendKernels);
#endif
