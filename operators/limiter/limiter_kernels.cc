#include "operators/limiter/limiter_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/limiter/limiter_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// A floor near zero would keep positivity too, but would leave nodes whose wave
// speed is so great that the step collapses.
constexpr double kFloor = 1e-2;

// How far a projected density, pressure or wave speed may exceed the nodes'.
constexpr double kCeiling = 4;

template <class Gas>
struct Kernels {
  static constexpr int kVariables = Gas::kVariables;

  static void Bound(const Scheme& scheme, const double* mean_data,
                    const double* states, int count, double* theta_data) {
    const Gas gas(scheme.fluid);
    const auto mean = At<kVariables>(mean_data, 0);
    const auto centre = gas.ToPrimitive(mean);
    // Density is linear and pressure concave along the way from the mean.
    const auto fraction = [](Real at_mean, Real at_node) {
      return IfThenElse(at_node < kFloor * at_mean,
                        (1 - kFloor) * at_mean / (at_mean - at_node), Splat(1));
    };
    Real theta = *Reals(theta_data);
    for (int i = 0; i < count; ++i) {
      const auto state = At<kVariables>(states, i);
      const Real dense = fraction(mean[0], state[0]);
      const Real pressure =
          gas.ToPrimitive(PlusScaled(mean, dense, Difference(state, mean)))
              .pressure;
      theta = Min(theta, dense * fraction(centre.pressure, pressure));
    }
    // Nothing can be done about a mean that is not physical.
    *Reals(theta_data) = IfThenElse(Gas::IsPhysical(centre), theta, Splat(1));
  }

  static void Guard(const ReferenceElement& element, const double* state,
                    const double* projected, int count, double reduced,
                    double* theta) {
    const Gas gas(element.scheme.fluid);
    Vector<3> most = {Splat(0), Splat(0), Splat(0)};
    Mask curable = LaneMask(0xFF);
    for (int i = 0; i < element.nodes; ++i) {
      const auto node = gas.ToPrimitive(At<kVariables>(state, i));
      curable = And(curable, Gas::IsPhysical(node));
      most = {Max(most[0], node.density), Max(most[1], node.pressure),
              Max(most[2], gas.WaveSpeed(node))};
    }
    most = Scaled(Splat(kCeiling), most);
    Mask tame = LaneMask(0xFF);
    for (int i = 0; i < count; ++i) {
      const auto node =
          Gas::ReadPrimitive(Reals(projected) + i * Gas::kPrimitiveSize);
      tame = And(And(tame, Gas::IsPhysical(node)),
                 And(And(node.density < most[0], node.pressure < most[1]),
                     gas.WaveSpeed(node) < most[2]));
    }
    *Reals(theta) =
        IfThenElse(AndNot(tame, curable), Splat(reduced), *Reals(theta));
  }

  static void Contract(const ReferenceElement& element, const double* mean_data,
                       const double* theta_data, double* state, double* also) {
    const auto mean = At<kVariables>(mean_data, 0);
    const Real theta = *Reals(theta_data);
    for (int at = 0; at < element.nodes * kVariables; at += kVariables) {
      for (int v = 0; v < kVariables; ++v) {
        const Real before = Reals(state)[at + v];
        const Real after = IfThenElse(
            theta < Splat(1), mean[v] + theta * (before - mean[v]), before);
        Reals(state)[at + v] = after;
        if (also == nullptr) continue;
        Real& other = Reals(also)[at + v];
        other = IfThenElse(theta < Splat(1), other + (after - before), other);
      }
    }
  }
};

LimiterKernels Select(const Scheme& scheme) {
  return ForDimension<Euler>(scheme, []<class Gas>() -> LimiterKernels {
    using K = Kernels<Gas>;
    return {&K::Bound, &K::Guard, &K::Contract};
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {

HWY_EXPORT(Select);

LimiterKernels SelectLimiterKernels(const Scheme& scheme) {
  return HWY_DYNAMIC_DISPATCH(Select)(scheme);
}

}  // namespace nsfr
#endif  // HWY_ONCE
