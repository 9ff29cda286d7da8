// The frame in which two-point fluxes are taken. On a curved element it is the
// physical one. On a Cartesian element it is turned so that the flux runs along
// the first axis, and one kernel then serves every direction.
#if defined(NSFR_OPERATORS_STAGE_CONVECTION_FLUX_FRAME_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_OPERATORS_STAGE_CONVECTION_FLUX_FRAME_INL_H_
#undef NSFR_OPERATORS_STAGE_CONVECTION_FLUX_FRAME_INL_H_
#else
#define NSFR_OPERATORS_STAGE_CONVECTION_FLUX_FRAME_INL_H_
#endif

#include "flux/normal-inl.h"
#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <class Physics, bool kCurved>
struct FluxFrame {
  static constexpr int kDim = Physics::kDim;
  static constexpr int kVariables = Physics::kVariables;
  using State = typename Physics::State;

  // Where memory holds variable v of a state that is seen along `axes`.
  template <class Packing>
  static HWY_INLINE ptrdiff_t PlaceOf(const Packing& packing, int v,
                                      const Axes<kDim>& axes) {
    return v < kVariables - SpareOf<Physics>()
               ? Physics::StoredIndex(v, axes)
               : PlaceInMemory<kVariables>(packing, v);
  }
  template <class Packing>
  static HWY_INLINE State ReadState(const Packing& packing, const Real* from,
                                    const Axes<kDim>& axes) {
    return Generate<kVariables>(
        [&](int v) NSFR_INLINE { return from[PlaceOf(packing, v, axes)]; });
  }
  template <class Packing>
  static HWY_INLINE void WriteState(const Packing& packing, const State& state,
                                    const Axes<kDim>& axes, Real* to) {
    Unrolled<kVariables>(
        [&](int v) NSFR_INLINE { to[PlaceOf(packing, v, axes)] = state[v]; });
  }

  // Half the weighted normal for the flux between two nodes, from the mean of
  // their metric cofactors `a` and `b`. On a Cartesian element `weight` already
  // includes the cofactor; see AxisWeight().
  static HWY_INLINE auto HalfNormal(const Axes<kDim>& axes, Real weight,
                                    const Vector<kDim>& a,
                                    const Vector<kDim>& b) {
    if constexpr (kCurved) {
      return GeneralNormal<kDim>{Scaled(weight, Sum(a, b))};
    } else {
      return AxisNormal<kDim>{weight, axes.stored[0]};
    }
  }

  static HWY_INLINE Real AxisWeight(const BatchMetrics& metrics, int axis) {
    return kCurved ? Splat(0.25)
                   : 0.5 * Reals(metrics.constants)[BatchMetrics::kArea + axis];
  }

  static HWY_INLINE Vector<kDim> EndCofactor(const ReferenceElement& element,
                                             const BatchMetrics& metrics,
                                             int face, int i) {
    return kCurved ? FaceCofactor<kDim>(element, metrics, face, i)
                   : Vector<kDim>{};
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_OPERATORS_STAGE_CONVECTION_FLUX_FRAME_INL_H_
