// The convective terms of the NSFR scheme, Eq. (NSFR-vector) of the paper.
#ifndef NSFR_OPERATORS_STAGE_CONVECTION_FLUX_KERNELS_H_
#define NSFR_OPERATORS_STAGE_CONVECTION_FLUX_KERNELS_H_

#include <array>

#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// Subtracts from `residual`, or from zero unless it has been `started`, the
// flux differences [(Q - Q^T) o F] 1 and the lifted `face_fluxes`. Only Gauss
// nodes need `face_primitives`. Unless `remainders` is empty, it gets what they
// lift from each face: its outward flux, less those that it exchanged with the
// nodes.
using VolumeKernel = void (*)(const ReferenceElement& element,
                              const BatchMetrics& metrics,
                              Nodal<const Primitives> primitives,
                              OnFaces<const Primitives> face_primitives,
                              std::array<OnSides<const States>, 2> face_fluxes,
                              Nodal<States> residual, bool started,
                              OnFaces<States> remainders);

// For Cartesian elements, then for curved ones.
using VolumeKernels = std::array<VolumeKernel, 2>;

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CONVECTION_FLUX_KERNELS_H_
