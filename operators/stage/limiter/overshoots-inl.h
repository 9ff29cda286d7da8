// The test of whether entropy-projected states are far beyond those that they
// were projected from.
#if defined(NSFR_OPERATORS_STAGE_LIMITER_OVERSHOOTS_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_OPERATORS_STAGE_LIMITER_OVERSHOOTS_INL_H_
#undef NSFR_OPERATORS_STAGE_LIMITER_OVERSHOOTS_INL_H_
#else
#define NSFR_OPERATORS_STAGE_LIMITER_OVERSHOOTS_INL_H_
#endif

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <size_t Size>
HWY_INLINE Mask Below(const std::array<Real, Size>& a,
                      const std::array<Real, Size>& b) {
  Mask below = LaneMask(kAllLanes);
  Unrolled<Size>([&](int q) NSFR_INLINE { below = And(below, a[q] < b[q]); });
  return below;
}

// How far a projected wave speed or positive quantity may exceed the nodes'.
inline constexpr double kCeiling = 4;

// Overshoots(), where `speed` measures a Primitive's wave speed, and may grow
// by the factor `speed_ceiling`.
template <class Physics, class NodeAt, class Speed>
HWY_INLINE Mask OvershootsBy(const Physics& physics, int nodes, NodeAt node_at,
                             Points<const Primitives> projected, int count,
                             Speed speed, double speed_ceiling) {
  constexpr int kPositives = Physics::kPositives;
  const auto watched = [&](const auto& node) NSFR_INLINE {
    return Generate<kPositives + 1>([&](int q) NSFR_INLINE {
      return q < kPositives ? Physics::Positives(node)[q] : speed(node);
    });
  };
  Vector<kPositives + 1> most;
  most.fill(Splat(0));
  Mask curable = LaneMask(kAllLanes);
  for (int i = 0; i < nodes; ++i) {
    const auto node = node_at(i);
    curable = And(curable, Physics::IsPhysical(node));
    const auto values = watched(node);
    Unrolled<kPositives + 1>(
        [&](int q) NSFR_INLINE { most[q] = Max(most[q], values[q]); });
  }
  Unrolled<kPositives + 1>([&](int q) NSFR_INLINE {
    most[q] *= Splat(q < kPositives ? kCeiling : speed_ceiling);
  });
  Mask bounded = LaneMask(kAllLanes);
  for (int i = 0; i < count; ++i) {
    const auto node = PrimitiveOf<Physics>(physics, projected, i);
    bounded = And(bounded,
                  And(Physics::IsPhysical(node), Below(watched(node), most)));
  }
  return AndNot(bounded, curable);
}

// The lanes in which any of the `count` projected states is not physical, or
// exceeds the greatest of the Primitives node_at(i) by the ceiling. A lane
// whose nodes are not physical themselves cannot be cured, and is left out.
template <class Physics, class NodeAt>
HWY_INLINE Mask Overshoots(const Physics& physics, int nodes, NodeAt node_at,
                           Points<const Primitives> projected, int count) {
  // Most batches pass a stricter test, which takes no roots.
  const Mask may = OvershootsBy(
      physics, nodes, node_at, projected, count,
      [&](const auto& node) NSFR_INLINE { return physics.SquaredSpeed(node); },
      kCeiling * kCeiling / 4);
  if (!Any(may)) return may;
  return OvershootsBy(
      physics, nodes, node_at, projected, count,
      [&](const auto& node) NSFR_INLINE { return physics.WaveSpeed(node); },
      kCeiling);
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_OPERATORS_STAGE_LIMITER_OVERSHOOTS_INL_H_
