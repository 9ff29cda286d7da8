#include "operators/stage/source/source_kernels.h"

#include "operators/pass/fields.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/source/source_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <class Physics>
void AddSponge(const ReferenceElement& element, const BatchMetrics& metrics,
               Nodal<const SpongeValues> sponge, Nodal<const States> state,
               Nodal<States> residual, bool accumulate, Lanes strongest) {
  constexpr int kVariables = Physics::kVariables;
  const auto physics = Of<Physics>(element.scheme);
  Real most = Splat(0);
  for (int node = 0; node < element.nodes; ++node) {
    const Real* given =
        Reals(sponge) + node * (1 + Stride<kVariables>(physics));
    const auto target = physics.ToState(
        Physics::FromInputs(Read<kVariables>(physics, given + 1)));
    Put(physics,
        PlusScaled(accumulate ? At<kVariables>(physics, residual, node)
                              : Vector<kVariables>{},
                   Mass(element, metrics, node) * given[0],
                   Difference(target, At<kVariables>(physics, state, node))),
        residual, node);
    most = Max(most, given[0]);
  }
  *Reals(strongest) = most;
}

HWY_INLINE Real SmallChange(Real value, Real typical) {
  return (kSingle ? 1e-3 : 1e-7) * Max(typical, Abs(value));
}

template <class Physics>
void Move(const ReferenceElement& element, Nodal<const States> state,
          PerElement<const States> typical, int variable, double sign,
          Nodal<States> moved) {
  const PackingOf<Physics> packing(element);
  const int variables = Stride<Physics::kVariables>(packing);
  for (int node = 0; node < element.nodes; ++node) {
    Put(packing, At<Physics::kVariables>(packing, state, node), moved, node);
    Real& u = Reals(moved)[node * variables + variable];
    const Real change = SmallChange(u, Reals(typical)[variable]);
    // A formula such as a root may not allow a scalar to turn negative. A
    // longer step forwards then stands in, whose difference is the greater and
    // is passed over.
    if (sign < 0 && variable >= Physics::kVariables - kTransportedOf<Physics>) {
      u += IfThenElse(And(Not(u < Splat(0)), u < change), 2.0 * change,
                      Splat(0) - change);
    } else {
      u += sign * change;
    }
  }
}

// Takes the smaller one-sided difference, so that a jump does not look stiff.
template <class Physics>
void Differentiate(const ReferenceElement& element, Nodal<const States> state,
                   PerElement<const States> typical, int variable,
                   std::array<Nodal<const States>, 3> sources,
                   Nodal<SourceJacobian> jacobian) {
  const PackingOf<Physics> packing(element);
  const int variables = Stride<Physics::kVariables>(packing);
  for (int node = 0; node < element.nodes; ++node) {
    Unrolled<Physics::kVariables>([&](int row) NSFR_INLINE {
      if (row >= variables) return;
      const int at = node * variables + row;
      const Real forward = Reals(sources[1])[at] - Reals(sources[0])[at];
      const Real backward = Reals(sources[0])[at] - Reals(sources[2])[at];
      Reals(jacobian)[at * variables + variable] =
          IfThenElse(Abs(forward) < Abs(backward), forward, backward) *
          Reciprocal(SmallChange(Reals(state)[at], Reals(typical)[row]));
    });
  }
}

// The greatest sum of a row's magnitudes bounds every eigenvalue. A sponge need
// only be stable, but a source must be followed accurately, so that bound
// counts several times. Errors add up in a mode that turns or grows, as under
// a Coriolis force, so those rates count more still.
template <class Physics>
void ResponseRate(const ReferenceElement& element,
                  Nodal<const SourceJacobian> jacobian, Lanes rate) {
  const PackingOf<Physics> packing(element);
  const int variables = Stride<Physics::kVariables>(packing);
  constexpr double kDecayFactor = 5;
  Real most = Splat(0);
  for (int node = 0; node < element.nodes; ++node) {
    const Real* entries = Reals(jacobian) + node * variables * variables;
    Real bound = Splat(0);
    Real growth = Splat(0);
    Real frequency_squared = Splat(0);
    for (int i = 0; i < variables; ++i) {
      Real sum = Splat(0);
      for (int j = 0; j < variables; ++j) {
        const Real entry = entries[i * variables + j];
        sum += Abs(entry);
        if (j < i)
          frequency_squared +=
              Max(-entry * entries[j * variables + i], Splat(0));
      }
      bound = Max(bound, sum);
      growth = Max(growth, entries[i * variables + i]);
    }
    most = Max(most, Max(kDecayFactor * bound,
                         MeasuredRates::kLastingFactor *
                             Max(growth, Sqrt(frequency_squared))));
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
  const PackingOf<Physics> packing(element);
  const Vector<kDim> force = Generate<kDim>(
      [&](int axis) NSFR_INLINE { return Splat(given_force[axis]); });
  const int nodes = element.nodes;
  for (int node = 0; node < nodes; ++node) {
    const auto inputs =
        Physics::ToInputs(PrimitiveOf<Physics>(packing, primitives, node));
    const Real work = Dot(force, Read<kDim>(&inputs[1]));
    const Real mass = Mass(element, metrics, node);
    Real* to = Reals(residual) + node * Stride<kVariables>(packing);
    Unrolled<kDim + 1>([&](int i) NSFR_INLINE {
      to[1 + i] += mass * (i < kDim ? force[i] : work);
    });
  }
}

template <class Physics>
void Integrate(const ReferenceElement& element, const BatchMetrics& metrics,
               Nodal<const States> state, PerElement<States> integrals) {
  const PackingOf<Physics> packing(element);
  Vector<Physics::kVariables> sums = {};
  for (int node = 0; node < element.nodes; ++node)
    sums = PlusScaled(sums, Mass(element, metrics, node),
                      At<Physics::kVariables>(packing, state, node));
  Put(packing, sums, integrals, 0);
}

SourceKernels SelectSourceKernels(const Scheme& scheme) {
  return ForPhysics(scheme, []<class Physics>() {
    SourceKernels kernels = {&AddSponge<Physics>,    nullptr,
                             &Move<Physics>,         &Differentiate<Physics>,
                             &ResponseRate<Physics>, &Integrate<Physics>};
    if constexpr (Physics::kHasMomentum) kernels.add_force = &AddForce<Physics>;
    return kernels;
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectSourceKernels);
#endif
