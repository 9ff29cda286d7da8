#include "operators/source/source_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/source/source_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <int Variables>
void AddSponge(const ReferenceElement& element, const BatchMetrics& metrics,
               Nodal<const SpongeValues> sponge, Nodal<const States> state,
               Nodal<States> residual, bool started) {
  for (int node = 0; node < element.nodes; ++node) {
    const Real* given = Reals(sponge) + node * (1 + Variables);
    Write(
        PlusScaled(
            started ? At<Variables>(residual, node) : Vector<Variables>{},
            Mass(element, metrics, node) * given[0],
            Difference(Read<Variables>(given + 1), At<Variables>(state, node))),
        Reals(residual) + node * Variables);
  }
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
    SourceKernels kernels = {&AddSponge<Physics::kVariables>, nullptr,
                             &Integrate<Physics::kVariables>};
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
