#include "operators/stage/limiter/limiter_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/limiter/limiter_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"
#include "operators/stage/limiter/overshoots-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <class Physics>
struct Limiting {
  static constexpr int kVariables = Physics::kVariables;
  static constexpr int kPositives = Physics::kPositives;

  static void Bound(const Scheme& scheme, PerElement<const States> mean_data,
                    Points<const States> states, int count, Lanes theta_data) {
    const auto physics = Of<Physics>(scheme);
    const auto mean = At<kVariables>(physics, mean_data, 0);
    const auto centre = physics.ToPrimitive(mean);
    const auto at_centre = Physics::Positives(centre);
    const auto floor_of = [&](int q) { return LimiterFloor(scheme, q); };
    Vector<kPositives> least = at_centre;
    for (int i = 0; i < count; ++i) {
      const auto values = Physics::Positives(
          physics.ToPrimitive(At<kVariables>(physics, states, i)));
      Unrolled<kPositives>(
          [&](int q) NSFR_INLINE { least[q] = Min(least[q], values[q]); });
    }
    // Most batches are far from the floor, and need no division.
    const auto clear = Generate<kPositives>(
        [&](int q) NSFR_INLINE { return 2 * floor_of(q) * at_centre[q]; });
    if (All(Below(clear, least))) return;
    // Each quantity is concave along the way from the mean, so it lies above
    // its chord.
    const auto fraction = [](double floor, Real at_mean, Real at_node) {
      return IfThenElse(at_node < floor * at_mean,
                        (1 - floor) * at_mean / (at_mean - at_node), Splat(1));
    };
    Real theta = *Reals(theta_data);
    for (int i = 0; i < count; ++i) {
      const auto state = At<kVariables>(physics, states, i);
      Real kept = Splat(1);
      Unrolled<kPositives>([&](int q) NSFR_INLINE {
        const auto drawn =
            q == 0 ? state : PlusScaled(mean, kept, Difference(state, mean));
        kept *= fraction(floor_of(q), at_centre[q],
                         Physics::Positives(physics.ToPrimitive(drawn))[q]);
      });
      theta = Min(theta, kept);
    }
    // Nothing can be done about a mean that is not physical.
    *Reals(theta_data) =
        IfThenElse(Physics::IsPhysical(centre), theta, Splat(1));
  }

  static bool Guard(const ReferenceElement& element, Nodal<const States> state,
                    Points<const Primitives> projected, int count,
                    double reduced, Lanes theta) {
    const auto physics = Of<Physics>(element.scheme);
    const Mask overshoots = Overshoots(
        physics, element.nodes,
        [&](int i) NSFR_INLINE {
          return physics.ToPrimitive(At<kVariables>(physics, state, i));
        },
        projected, count);
    if (!Any(overshoots)) return false;
    *Reals(theta) = IfThenElse(overshoots, Splat(reduced), *Reals(theta));
    return true;
  }

  static void Contract(const ReferenceElement& element,
                       PerElement<const States> mean_data,
                       Lanes::Const theta_data, Nodal<States> state,
                       Nodal<States> also) {
    const PackingOf<Physics> packing(element);
    const int variables = Stride<kVariables>(packing);
    const auto mean = At<kVariables>(packing, mean_data, 0);
    const Real theta = *Reals(theta_data);
    for (int at = 0; at < element.nodes * variables; at += variables) {
      for (int v = 0; v < variables; ++v) {
        const Real before = Reals(state)[at + v];
        const Real after = IfThenElse(
            theta < Splat(1), mean[v] + theta * (before - mean[v]), before);
        Reals(state)[at + v] = after;
        if (also.empty()) continue;
        Real& other = Reals(also)[at + v];
        other = IfThenElse(theta < Splat(1), other + (after - before), other);
      }
    }
  }
};

LimiterKernels SelectLimiterKernels(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() -> LimiterKernels {
    if constexpr (Physics::kPositives == 0) {
      HWY_ABORT("The equation has nothing to keep positive.");
    } else {
      using K = Limiting<Physics>;
      return {&K::Bound, &K::Guard, &K::Contract};
    }
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectLimiterKernels);
#endif
