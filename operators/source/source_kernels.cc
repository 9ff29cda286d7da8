#include "operators/source/source_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/source/source_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <class Physics>
void AddSponge(const ReferenceElement& element, const BatchMetrics& metrics,
               Nodal<const SpongeValues> sponge, Nodal<const States> state,
               Nodal<States> residual, bool started, Lanes strongest) {
  constexpr int kVariables = Physics::kVariables;
  const auto physics = Of<Physics>(element.scheme);
  Real most = Splat(0);
  for (int node = 0; node < element.nodes; ++node) {
    const Real* given = Reals(sponge) + node * (1 + kVariables);
    const auto target =
        physics.ToState(Physics::FromInputs(Read<kVariables>(given + 1)));
    Write(PlusScaled(
              started ? At<kVariables>(residual, node) : Vector<kVariables>{},
              Mass(element, metrics, node) * given[0],
              Difference(target, At<kVariables>(state, node))),
          Reals(residual) + node * kVariables);
    most = Max(most, given[0]);
  }
  if (!strongest.empty()) *Reals(strongest) = most;
}

HWY_INLINE Real SmallChange(int variable, Real value, Real typical) {
  constexpr double kShare = kSingle ? 1e-3 : 1e-7;
  return (variable == 0 ? -kShare : kShare) * (1 + 0.1 * variable) *
         Max(typical, Abs(value));
}

template <int Variables>
void Move(const ReferenceElement& element, Nodal<const States> state,
          PerElement<const States> typical, double sign, Nodal<States> moved) {
  for (int node = 0; node < element.nodes; ++node) {
    const auto u = At<Variables>(state, node);
    Unrolled<Variables>([&](int v) NSFR_INLINE {
      Reals(moved)[node * Variables + v] =
          u[v] + sign * SmallChange(v, u[v], Reals(typical)[v]);
    });
  }
}

// A formula may switch within one difference, but hardly within both.
template <int Variables>
void ResponseRate(const ReferenceElement& element, Nodal<const States> state,
                  PerElement<const States> typical,
                  std::array<Nodal<const States>, 3> sources, Lanes rate) {
  Real most = Splat(0);
  for (int node = 0; node < element.nodes; ++node) {
    Vector<2> rates = {};
    Unrolled<Variables>([&](int v) NSFR_INLINE {
      const int at = node * Variables + v;
      const Real inverse =
          Reciprocal(SmallChange(v, Reals(state)[at], Reals(typical)[v]));
      Unrolled<2>([&](int side) NSFR_INLINE {
        rates[side] =
            Max(rates[side],
                Abs((Reals(sources[1 + side])[at] - Reals(sources[0])[at]) *
                    inverse));
      });
    });
    most = Max(most, Min(rates[0], rates[1]));
  }
  *Reals(rate) = most;
}

// The work is done at the velocity that the fluxes see, so it makes no entropy.
template <class Physics>
void AddForce(const ReferenceElement& element,
              const BatchMetrics& given_metrics, const Point& given_force,
              Nodal<const Primitives> primitives, Nodal<States> residual) {
  constexpr int kDim = Physics::kDim;
  constexpr int kVariables = Physics::kVariables;
  const BatchMetrics metrics = given_metrics;
  const Vector<kDim> force = Generate<kDim>(
      [&](int axis) NSFR_INLINE { return Splat(given_force[axis]); });
  const int nodes = element.nodes;
  for (int node = 0; node < nodes; ++node) {
    const auto inputs = Physics::ToInputs(Physics::ReadPrimitive(
        Reals(primitives) + node * Physics::kPrimitiveSize));
    const Real work = Dot(force, Read<kDim>(&inputs[1]));
    const Real mass = Mass(element, metrics, node);
    Real* to = Reals(residual) + node * kVariables;
    Unrolled<kDim + 1>([&](int i) NSFR_INLINE {
      to[1 + i] += mass * (i < kDim ? force[i] : work);
    });
  }
}

template <int Variables>
void Integrate(const ReferenceElement& element, const BatchMetrics& metrics,
               Nodal<const States> state, PerElement<States> integrals) {
  Vector<Variables> sums = {};
  for (int node = 0; node < element.nodes; ++node)
    sums = PlusScaled(sums, Mass(element, metrics, node),
                      At<Variables>(state, node));
  Write(sums, Reals(integrals));
}

SourceKernels Select(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() {
    SourceKernels kernels = {
        &AddSponge<Physics>, nullptr, &Move<Physics::kVariables>,
        &ResponseRate<Physics::kVariables>, &Integrate<Physics::kVariables>};
    if constexpr (Physics::kHasMomentum) kernels.add_force = &AddForce<Physics>;
    return kernels;
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {
NSFR_EXPORT_KERNELS(SelectSourceKernels)
}  // namespace nsfr
#endif  // HWY_ONCE
