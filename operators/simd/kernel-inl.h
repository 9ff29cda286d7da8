// What every kernel needs to read a batch and its metrics.
#if defined(NSFR_OPERATORS_SIMD_KERNEL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_OPERATORS_SIMD_KERNEL_INL_H_
#undef NSFR_OPERATORS_SIMD_KERNEL_INL_H_
#else
#define NSFR_OPERATORS_SIMD_KERNEL_INL_H_
#endif

#include <string_view>

#include "flux/packing-inl.h"
#include "flux/real-inl.h"
#include "mesh/storage/batches.h"
#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"
#include "operators/simd/lookahead.h"

// NSFR_EXPORT_KERNELS(select) ends a file of kernels. It registers the function
// select(scheme) in the KernelTable of the type that the function returns. See
// tools/kernel_library.bzl.
#ifdef NSFR_INSTANCES
#define NSFR_KERNELS_EQUATION HWY_NAMESPACE::NSFR_INSTANCES::Model::kTitle
#else
#define NSFR_KERNELS_EQUATION ""
#endif
#define NSFR_EXPORT_KERNELS(select)                                       \
  namespace nsfr {                                                        \
  HWY_EXPORT(select);                                                     \
  static const KernelTable<decltype(HWY_NAMESPACE::select(Scheme()))>     \
      kEntered##select({NSFR_KERNELS_EQUATION, HWY_NAMESPACE::kPrecision, \
                        [](const Scheme& scheme) {                        \
                          return HWY_DYNAMIC_DISPATCH(select)(scheme);    \
                        }});                                              \
  }                                                                       \
  static_assert(true)

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

static_assert(kLanes <= kMaxLanes);
static_assert(std::string_view(HWY_STR(HWY_NAMESPACE)).ends_with("_SINGLE") ==
                  kSingle,
              "single.h must rename this target's namespace.");

// The values of a batch, as an array of SIMD vectors.
HWY_INLINE Real* Reals(Scalars data) {
  return reinterpret_cast<Real*>(data.address());
}
HWY_INLINE const Real* Reals(ConstScalars data) {
  return reinterpret_cast<const Real*>(data.address());
}

template <class Held>
HWY_INLINE auto* Reals(Points<Held> view) {
  return Reals(view.data);
}

// The address of point i of a view. A point has `Size` values in registers, and
// in memory as many as the `packing` says; see flux/packing-inl.h.
template <int Size, class Packing, class Held>
HWY_INLINE auto* Address(const Packing& packing, Points<Held> view, int i) {
  return Reals(view) + i * Stride<Size>(packing);
}

// Reads point i of a view.
template <int Size, class Packing, class Held>
HWY_INLINE Vector<Size> At(const Packing& packing, Points<Held> view, int i) {
  return Read<Size>(packing, Address<Size>(packing, view, i));
}

template <int Size, class Packing, class Content>
HWY_INLINE Vector<Size> At(const Packing& packing, FaceView<Content> face,
                           int i) {
  return At<Size>(packing, face.values, face.nodes[i]);
}

// Writes point i of a view.
template <size_t Size, class Packing, class Held>
HWY_INLINE void Put(const Packing& packing,
                    const std::array<Real, Size>& values, Points<Held> view,
                    int i) {
  Write(packing, values, Address<Size>(packing, view, i));
}

// Reads point i from one view for each axis, such as the views of a gradient.
template <int Dim, int Size, class Packing>
HWY_INLINE std::array<Vector<Size>, Dim> AtEachAxis(const Packing& packing,
                                                    const auto& views, int i) {
  std::array<Vector<Size>, Dim> values;
  Unrolled<Dim>([&](int axis) NSFR_INLINE {
    values[axis] = At<Size>(packing, views[axis], i);
  });
  return values;
}

HWY_INLINE Mask LaneMask(LaneSet lanes) {
  const std::array<uint8_t, 8> bits = {static_cast<uint8_t>(lanes),
                                       static_cast<uint8_t>(lanes >> 8)};
  return hn::LoadMaskBits(RealTag(), bits.data());
}

// W J at a node: the quadrature weight times the Jacobian determinant.
HWY_INLINE Real Mass(const ReferenceElement& element,
                     const BatchMetrics& metrics, int node) {
  if (metrics.curved) return Reals(metrics.mass)[node];
  return element.weights[node] *
         Reals(metrics.constants)[BatchMetrics::kJacobian];
}

// 1 / h in the CFL formula, where h is the element's least width.
template <int Dim>
HWY_INLINE Real InverseLeastWidth(const BatchMetrics& metrics) {
  const Real* inverse_widths =
      Reals(metrics.constants) + BatchMetrics::kInverseWidth;
  Real most = inverse_widths[0];
  for (int axis = 1; axis < Dim; ++axis) most = Max(most, inverse_widths[axis]);
  return most;
}

// J times the gradient of reference coordinate `axis`, in a curved element.
template <int Dim>
HWY_INLINE Vector<Dim> Cofactor(const BatchMetrics& metrics, int node,
                                int axis) {
  return Read<Dim>(Reals(metrics.cofactors) + (node * Dim + axis) * Dim);
}

// J times the gradient of the reference coordinate that is normal to a face, at
// the face's node i, in a curved element.
template <int Dim>
HWY_INLINE Vector<Dim> FaceCofactor(const ReferenceElement& element,
                                    const BatchMetrics& metrics, int face,
                                    int i) {
  if (metrics.face_cofactors.empty()) {
    return Cofactor<Dim>(metrics, element.in_volume.Nodes(face)[i], face / 2);
  }
  return Read<Dim>(Reals(metrics.face_cofactors) +
                   (face * element.face_nodes + i) * Dim);
}

// The outward normal at node i of a face, scaled by the node's quadrature
// weight and the surface Jacobian.
template <int Dim>
HWY_INLINE Vector<Dim> AreaNormal(const ReferenceElement& element,
                                  const BatchMetrics& metrics, int face,
                                  int i) {
  const Real weight = Splat(OutwardSign(face) * element.face_weights[i]);
  if (metrics.curved) {
    return Scaled(weight, FaceCofactor<Dim>(element, metrics, face, i));
  }
  const Real area =
      weight * Reals(metrics.constants)[BatchMetrics::kArea + face / 2];
  Vector<Dim> normal;
  for (int axis = 0; axis < Dim; ++axis) {
    normal[axis] = axis == face / 2 ? area : Splat(0);
  }
  return normal;
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_OPERATORS_SIMD_KERNEL_INL_H_
