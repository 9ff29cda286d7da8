// Compiled once for each NSFR_DIMENSION. As one unit it would take a third of
// the build, on one core.
#include "operators/convection/flux_kernels.h"

// GCC optimises a function that is forced inline again at each level of the
// calls, and here they are ten deep. Each kernel is flattened in one go
// instead, which gives as good code in two thirds of the time.
#if defined(__GNUC__) && !defined(__clang__)
#define always_inline unused
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/convection/flux_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/convection/flux_differencing-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <class Physics, class Flux, bool kCurved, int N>
VolumeKernel Kernels(const Scheme& scheme) {
  using K = FluxDifferencing<Physics, Flux, kCurved>;
  if (scheme.node_set == NodeSet::kGauss) return &K::template Volume<N, true>;
  return &K::template Volume<N, false>;
}

template <class Physics, class Flux, int N = 0>
std::array<VolumeKernel, 2> Kernels(const Scheme& scheme) {
  return {Kernels<Physics, Flux, false, N>(scheme),
          Kernels<Physics, Flux, true, N>(scheme)};
}

template <class Physics, class Flux>
std::array<VolumeKernel, 2> ForDegree(const Scheme& scheme) {
  if constexpr (Flux::kUnrolled && Physics::kDim > 1 && kLanes > 1) {
    if (scheme.degree == 2) return Kernels<Physics, Flux, 3>(scheme);
    if (scheme.degree == 3) return Kernels<Physics, Flux, 4>(scheme);
  }
  return Kernels<Physics, Flux>(scheme);
}

std::array<VolumeKernel, 2> Select(const Scheme& scheme) {
  return Pick(
      Equations<NSFR_DIMENSION>(), scheme.traits().index, [&]<class Physics>() {
        return Pick(
            typename Physics::Fluxes(), scheme.volume_flux,
            [&]<class Flux>() { return ForDegree<Physics, Flux>(scheme); });
      });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {
#if NSFR_DIMENSION == 1
NSFR_EXPORT_KERNELS(SelectVolumeKernelsIn1D)
#elif NSFR_DIMENSION == 2
NSFR_EXPORT_KERNELS(SelectVolumeKernelsIn2D)
#else
NSFR_EXPORT_KERNELS(SelectVolumeKernelsIn3D)
#endif
}  // namespace nsfr
#endif  // HWY_ONCE
