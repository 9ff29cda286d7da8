#include "operators/stage/entropy/point_kernels.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/entropy/point_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// So many Primitives stay in the first-level cache.
constexpr int kChunk = 32;

template <class Physics>
struct Pointwise {
  static constexpr int kVariables = Physics::kVariables;
  static constexpr int kPrimitiveSize = Physics::kPrimitiveSize;

  // One loop would be a chain of divisions too long for the processor to
  // overlap with the next node's, so the logarithms follow in loops of their
  // own.
  static bool ToPrimitives(const Scheme& scheme, Points<const States> states,
                           int count, Points<Primitives> primitives) {
    Fetcher ahead;
    const auto physics = Of<Physics>(scheme);
    Mask physical = LaneMask(kAllLanes);
    for (int first = 0; first < count; first += kChunk) {
      const int end = std::min(first + kChunk, count);
      for (int i = first; i < end; ++i) {
        const auto node =
            physics.ToPrimitive(At<kVariables>(physics, states, i));
        physical = And(physical, Physics::IsPhysical(node));
        physics.WriteAllButLogarithms(
            node, Reals(primitives) + i * Stride<kPrimitiveSize>(physics));
      }
      for (int i = first; i < end; ++i) {
        ahead.Fetch();
        Physics::WriteLogarithms(Reals(primitives) +
                                 i * Stride<kPrimitiveSize>(physics));
      }
    }
    return All(physical);
  }

  static bool ToEntropyVariables(const Scheme& scheme,
                                 Points<const States> states, int count,
                                 Points<States> out) {
    Fetcher ahead;
    const auto physics = Of<Physics>(scheme);
    Mask physical = LaneMask(kAllLanes);
    for (int i = 0; i < count; ++i) {
      ahead.Fetch();
      const auto state = At<kVariables>(physics, states, i);
      physical = And(physical, physics.IsPhysicalState(state));
      Put(physics, physics.ToEntropyVariables(state), out, i);
    }
    return All(physical);
  }

  static bool FromEntropyVariables(const Scheme& scheme,
                                   Points<const States> variables, int count,
                                   Points<Primitives> primitives) {
    Fetcher ahead;
    const auto physics = Of<Physics>(scheme);
    Mask physical = LaneMask(kAllLanes);
    for (int first = 0; first < count; first += kChunk) {
      const int end = std::min(first + kChunk, count);
      for (int i = first; i < end; ++i) {
        ahead.Fetch();
        physics.BeginFromEntropyVariables(
            At<kVariables>(physics, variables, i),
            Reals(primitives) + i * Stride<kPrimitiveSize>(physics));
      }
      for (int i = first; i < end; ++i) {
        Real* node = Reals(primitives) + i * Stride<kPrimitiveSize>(physics);
        ahead.Fetch();
        Physics::FinishFromEntropyVariables(node);
        physical =
            And(physical,
                Physics::IsPhysical(ReadPrimitive<Physics>(physics, node)));
      }
    }
    return All(physical);
  }

  static void EntropyRate(const ReferenceElement& element,
                          Nodal<const Primitives> primitives,
                          Nodal<const States> residual, Lanes rate) {
    const auto physics = Of<Physics>(element.scheme);
    Real sum = Splat(0);
    for (int i = 0; i < element.nodes; ++i) {
      const auto node = PrimitiveOf<Physics>(physics, primitives, i);
      sum += physics.EntropyRate(node, At<kVariables>(physics, residual, i));
    }
    *Reals(rate) = sum;
  }

  static void EntropyRates(const ReferenceElement& element,
                           const BatchMetrics& metrics,
                           Nodal<const Primitives> primitives,
                           Nodal<const States> residual,
                           Nodal<const States> slope,
                           PerElement<Numbers<2>> rates) {
    const auto physics = Of<Physics>(element.scheme);
    const Real* mass = Reals(metrics.mass);
    Vector<2> sums = {Splat(0), Splat(0)};
    for (int i = 0; i < element.nodes; ++i) {
      const auto node = PrimitiveOf<Physics>(physics, primitives, i);
      const auto v = physics.EntropyVariablesAt(node);
      sums[0] += Dot(v, At<kVariables>(physics, residual, i));
      const Real term = Dot(v, At<kVariables>(physics, slope, i));
      sums[1] += mass == nullptr ? term : mass[i] * term;
    }
    Write(sums, Reals(rates));
  }

  static void EntropyAlong(const ReferenceElement& element,
                           const BatchMetrics& metrics,
                           Nodal<const States> state,
                           Nodal<const States> direction, double gamma,
                           PerElement<Numbers<3>> sample) {
    Fetcher ahead;
    const auto physics = Of<Physics>(element.scheme);
    Vector<3> sums = {Splat(0), Splat(0), Splat(0)};
    const auto add = [&](int i, const EntropyStep& step) NSFR_INLINE {
      sums = PlusScaled(sums, Mass(element, metrics, i),
                        {step.change, step.slope, step.scale});
    };
    for (int i = 0; i < element.nodes; ++i) {
      ahead.Fetch();
      add(i,
          physics.EntropyCarried(At<kVariables>(physics, state, i),
                                 At<kVariables>(physics, direction, i), gamma));
    }
    for (int i = 0; i < element.nodes; ++i) {
      ahead.Fetch();
      add(i, physics.EntropyMade(At<kVariables>(physics, state, i),
                                 At<kVariables>(physics, direction, i), gamma));
    }
    Write(sums, Reals(sample));
  }

  static void ErrorSquare(const ReferenceElement& element,
                          Nodal<const States> error, Nodal<const States> state,
                          Lanes square) {
    const auto physics = Of<Physics>(element.scheme);
    Real sum = Splat(0);
    for (int i = 0; i < element.nodes; ++i) {
      sum += physics.RelativeSquare(At<kVariables>(physics, error, i),
                                    At<kVariables>(physics, state, i));
    }
    *Reals(square) = sum;
  }

  static bool Inspect(const ReferenceElement& element,
                      const BatchMetrics& metrics, Nodal<const States> state,
                      PerElement<Extremes> extremes) {
    const auto physics = Of<Physics>(element.scheme);
    const auto viscous = Of<ViscousOf<Physics>>(element.scheme);
    const bool is_viscous = element.scheme.is_viscous();
    Mask physical = LaneMask(kAllLanes);
    Vector<Physics::kPositives> least;
    least.fill(Splat(std::numeric_limits<Scalar>::max()));
    Real speed = Splat(0);
    Real diffusivity = Splat(0);
    for (int i = 0; i < element.nodes; ++i) {
      const auto node = physics.ToPrimitive(At<kVariables>(physics, state, i));
      physical = And(physical, Physics::IsPhysical(node));
      speed = Max(speed, physics.WaveSpeed(node));
      if (is_viscous) diffusivity = Max(diffusivity, viscous.Diffusivity(node));
      const auto positives = Physics::Positives(node);
      Unrolled<Physics::kPositives>(
          [&](int q) NSFR_INLINE { least[q] = Min(least[q], positives[q]); });
    }
    const auto inverse_widths = Read<Physics::kDim>(
        Reals(metrics.constants) + BatchMetrics::kInverseWidth);

    Real* out = Reals(extremes);
    Write(Scaled(Splat(-1), least), out + Extremes::kNegatedLeast);
    out[Extremes::kWaveRate] =
        speed * InverseLeastWidth<Physics::kDim>(metrics);
    out[Extremes::kDiffusionRate] =
        diffusivity * Dot(inverse_widths, inverse_widths);
    out[Extremes::kNotPhysical] = IfThenElse(physical, Splat(0), Splat(1));
    return All(physical);
  }

  static void IncludeWaves(const ReferenceElement& element,
                           const BatchMetrics& metrics,
                           Points<const States> states, int count, Lanes rate) {
    const auto physics = Of<Physics>(element.scheme);
    Real speed = Splat(0);
    for (int i = 0; i < count; ++i) {
      const auto node =
          physics.ToPrimitive(At<Physics::kVariables>(physics, states, i));
      speed = Max(speed, IfThenElse(Physics::IsPhysical(node),
                                    physics.WaveSpeed(node), Splat(0)));
    }
    *Reals(rate) =
        Max(*Reals(rate), speed * InverseLeastWidth<Physics::kDim>(metrics));
  }

  static void Stiffness(const ReferenceElement& element,
                        const BatchMetrics& metrics,
                        const StiffnessWeights& weights,
                        Nodal<const States> state, Lanes stiffness) {
    constexpr int kDim = Physics::kDim;
    const Scheme& scheme = element.scheme;
    const auto physics = Of<Physics>(scheme);
    const auto viscous = Of<ViscousOf<Physics>>(scheme);
    const bool full_speed = scheme.dissipation == Dissipation::kFullSpeed;
    const auto inverse_widths =
        Read<kDim>(Reals(metrics.constants) + BatchMetrics::kInverseWidth);
    const Real diffusion =
        weights.diffusion * Dot(inverse_widths, inverse_widths);
    Real most = Splat(0);
    for (int i = 0; i < element.nodes; ++i) {
      const auto node = physics.ToPrimitive(At<kVariables>(physics, state, i));
      Real rate = Splat(0);
      Unrolled<kDim>([&](int axis) NSFR_INLINE {
        // It points across the element, and its length is 1 / h.
        const GeneralNormal<kDim> across = {
            metrics.curved ? Scaled(0.5 * element.weights[i] *
                                        Reciprocal(Reals(metrics.mass)[i]),
                                    Cofactor<kDim>(metrics, i, axis))
                           : Generate<kDim>([&](int j) NSFR_INLINE {
                               return j == axis ? inverse_widths[j] : Splat(0);
                             })};
        rate += full_speed ? physics.WaveSpeed(node) * across.Length()
                           : physics.WaveSpeed(node, node, across);
      });
      rate = weights.advection * rate;
      if (scheme.is_viscous()) rate += diffusion * viscous.Diffusivity(node);
      most = Max(most, rate);
    }
    *Reals(stiffness) = most;
  }
};

PointKernels SelectPointKernels(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() -> PointKernels {
    using K = Pointwise<Physics>;
    return {&K::ToPrimitives,         &K::ToEntropyVariables,
            &K::FromEntropyVariables, &K::EntropyRate,
            &K::EntropyRates,         &K::EntropyAlong,
            &K::ErrorSquare,          &K::Inspect,
            &K::IncludeWaves,         &K::Stiffness};
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectPointKernels);
#endif
