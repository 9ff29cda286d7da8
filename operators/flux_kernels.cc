#include "operators/flux_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/flux_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/central-inl.h"
#include "flux/chandrashekar-inl.h"
#include "flux/ismail_roe-inl.h"
#include "flux/kennedy_gruber-inl.h"
#include "flux/ranocha-inl.h"
#include "operators/flux_differencing-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <class Physics, class Flux>
std::array<FluxKernels, 2> Kernels() {
  using Cartesian = FluxDifferencing<Physics, Flux, false>;
  using Curved = FluxDifferencing<Physics, Flux, true>;
  return {{{&Cartesian::Face, &Cartesian::template Volume<0>},
           {&Curved::Face, &Curved::template Volume<0>}}};
}

std::array<FluxKernels, 2> Select(const Scheme& scheme) {
  return ForPhysics(scheme, [&]<class Physics>() {
    if constexpr (Physics::kIsGas) {
      switch (scheme.volume_flux) {
        case VolumeFlux::kRanocha:
          return Kernels<Physics, RanochaFlux>();
        case VolumeFlux::kChandrashekar:
          return Kernels<Physics, ChandrashekarFlux>();
        case VolumeFlux::kIsmailRoe:
          return Kernels<Physics, IsmailRoeFlux>();
        case VolumeFlux::kKennedyGruber:
          return Kernels<Physics, KennedyGruberFlux>();
        case VolumeFlux::kUnsplit:
          break;
      }
    } else if (scheme.volume_flux != VolumeFlux::kUnsplit) {
      return Kernels<Physics, BurgersFlux>();
    }
    return Kernels<Physics, CentralFlux>();
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {

HWY_EXPORT(Select);

std::array<FluxKernels, 2> SelectFluxKernels(const Scheme& scheme) {
  return HWY_DYNAMIC_DISPATCH(Select)(scheme);
}

}  // namespace nsfr
#endif  // HWY_ONCE
