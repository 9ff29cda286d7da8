// The registry of every equation that a case can choose.
#if defined(NSFR_FLUX_REGISTRY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_REGISTRY_INL_H_
#undef NSFR_FLUX_REGISTRY_INL_H_
#else
#define NSFR_FLUX_REGISTRY_INL_H_
#endif

#include "flux/advection_diffusion-inl.h"
#include "flux/burgers-inl.h"
#include "flux/gas/gas-inl.h"
#include "flux/transport/passive_scalars-inl.h"
#include "flux/transport/rans-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// Each of these equations must also be listed in equations.bzl, unless it has
// the title, and so the kernels, of another. Of those that a case fits, it gets
// the last.
using Equations = List<GasInstances, PassiveScalarsInstances, RansInstances,
                       RansWithScalarsInstances, BurgersInstances,
                       AdvectionDiffusionInstances>;

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_REGISTRY_INL_H_
