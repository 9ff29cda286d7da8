#include "operators/stage/convection/flux_kernels.h"

// GCC optimises a function that is forced inline again at each level of the
// calls, and here they are ten deep. Each kernel is flattened in one go
// instead, which gives as good code in two thirds of the time.
#if defined(__GNUC__) && !defined(__clang__)
#define always_inline unused
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/convection/flux_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/stage/convection/flux_differencing-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <class Physics, class Flux, bool kCurved, int N>
VolumeKernel Kernels(const Scheme& scheme) {
  using K = FluxDifferencing<Physics, Flux, kCurved>;
  if constexpr (!Flux::kUnrolled) {
    return &K::template Volume<N, Nodes::kEither>;
  } else if (scheme.node_set == NodeSet::kGauss) {
    return &K::template Volume<N, Nodes::kGauss>;
  } else {
    return &K::template Volume<N, Nodes::kLobatto>;
  }
}

template <class Physics, class Flux, int N = 0>
VolumeKernels Kernels(const Scheme& scheme) {
  return {Kernels<Physics, Flux, false, N>(scheme),
          Kernels<Physics, Flux, true, N>(scheme)};
}

template <class Physics, class Flux>
VolumeKernels ForDegree(const Scheme& scheme) {
  if constexpr (Flux::kUnrolled && Physics::kDim > 1 && kLanes > 1) {
    if (scheme.degree == 2) return Kernels<Physics, Flux, 3>(scheme);
    if (scheme.degree == 3) return Kernels<Physics, Flux, 4>(scheme);
  }
  return Kernels<Physics, Flux>(scheme);
}

VolumeKernels SelectVolumeKernels(const Scheme& scheme) {
  return ForPhysics(scheme, [&]<class Physics>() {
    return ForFlux<Physics>(
        scheme, [&]<class Flux>() { return ForDegree<Physics, Flux>(scheme); });
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectVolumeKernels);
#endif
