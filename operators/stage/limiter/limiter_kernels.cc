#include "operators/stage/limiter/limiter_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/limiter/limiter_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// A floor near zero would keep positivity too, but would leave nodes whose wave
// speed is so great that the step collapses.
constexpr double kFloor = 1e-2;

// With shock capturing, for all but the density. The pressure ahead of a Mach
// 10 shock is truly below 1% of its element's mean, and to lift it at every
// stage would keep the shock from coming to rest.
constexpr double kCapturingFloor = 1e-4;

// How far a projected wave speed or positive quantity may exceed the nodes'.
constexpr double kCeiling = 4;

template <size_t Size>
HWY_INLINE Mask Below(const std::array<Real, Size>& a,
                      const std::array<Real, Size>& b) {
  Mask below = LaneMask(kAllLanes);
  Unrolled<Size>([&](int q) NSFR_INLINE { below = And(below, a[q] < b[q]); });
  return below;
}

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
    const auto floor_of = [&](int q) {
      return q > 0 && scheme.shock_capturing ? kCapturingFloor : kFloor;
    };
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

  // The lanes that can be cured, and need it. Here `speed` measures a
  // Primitive's wave speed, and may grow by the factor `speed_ceiling`.
  template <class Speed>
  static HWY_INLINE Mask Overshoots(const Physics& physics,
                                    Nodal<const States> state, int nodes,
                                    Points<const Primitives> projected,
                                    int count, Speed speed,
                                    double speed_ceiling) {
    const auto watched = [&](const auto& node) NSFR_INLINE {
      return Generate<kPositives + 1>([&](int q) NSFR_INLINE {
        return q < kPositives ? Physics::Positives(node)[q] : speed(node);
      });
    };
    Vector<kPositives + 1> most;
    most.fill(Splat(0));
    Mask curable = LaneMask(kAllLanes);
    for (int i = 0; i < nodes; ++i) {
      const auto node = physics.ToPrimitive(At<kVariables>(physics, state, i));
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

  static bool Guard(const ReferenceElement& element, Nodal<const States> state,
                    Points<const Primitives> projected, int count,
                    double reduced, Lanes theta) {
    const auto physics = Of<Physics>(element.scheme);
    // Most batches pass a stricter test, which takes no roots.
    Mask overshoots = Overshoots(
        physics, state, element.nodes, projected, count,
        [&](const auto& node)
            NSFR_INLINE { return physics.SquaredSpeed(node); },
        kCeiling * kCeiling / 4);
    if (!Any(overshoots)) return false;
    overshoots = Overshoots(
        physics, state, element.nodes, projected, count,
        [&](const auto& node) NSFR_INLINE { return physics.WaveSpeed(node); },
        kCeiling);
    *Reals(theta) = IfThenElse(overshoots, Splat(reduced), *Reals(theta));
    return Any(overshoots);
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
