// The convective terms of the NSFR scheme, Eq. (NSFR-vector) of the paper.
#ifndef NSFR_OPERATORS_STAGE_CONVECTION_FLUX_KERNELS_H_
#define NSFR_OPERATORS_STAGE_CONVECTION_FLUX_KERNELS_H_

#include <array>

#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// Subtracts the flux differences [(Q - Q^T) o F] 1 and the lifted `face_fluxes`
// from `residual`; ConvectiveTerms defines the symbols. If `accumulate` is
// false, the residual is taken as zero and overwritten.
//
// Only Gauss nodes use `face_primitives` and `remainders`. Unless `remainders`
// is empty, it receives what is lifted from each face node: the outward flux,
// less the two-point fluxes between that node and the volume nodes.
using VolumeKernel = void (*)(const ReferenceElement& element,
                              const BatchMetrics& metrics,
                              Nodal<const Primitives> primitives,
                              OnFaces<const Primitives> face_primitives,
                              std::array<OnSides<const States>, 2> face_fluxes,
                              Nodal<States> residual, bool accumulate,
                              OnFaces<States> remainders);

// The kernel for Cartesian elements, then the one for curved elements.
using VolumeKernels = std::array<VolumeKernel, 2>;

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CONVECTION_FLUX_KERNELS_H_
