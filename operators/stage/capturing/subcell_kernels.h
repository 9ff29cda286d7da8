// The convective terms as second-order finite volumes on the subcells.
#ifndef NSFR_OPERATORS_STAGE_CAPTURING_SUBCELL_KERNELS_H_
#define NSFR_OPERATORS_STAGE_CAPTURING_SUBCELL_KERNELS_H_

#include <array>

#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// What Gauss nodes need besides, since their faces are not nodes.
struct GaussFaces {
  Lanes::Const blending;
  OnFaces<const Primitives> primitives;
  OnFaces<const States> remainders;  // See VolumeKernel.
  OnFaces<const States> viscous;     // Its part of each face's flux, or empty.
};

// Adds them to `residual`. Mixed by the blending factor with the result of the
// VolumeKernel, that gives the blended scheme. `entropy_rate` gets the
// subcells' own, which is never positive.
using SubcellKernel = void (*)(const ReferenceElement& element,
                               const BatchMetrics& metrics,
                               Nodal<const Primitives> primitives,
                               std::array<OnSides<const States>, 2> face_fluxes,
                               const GaussFaces& gauss, Nodal<States> residual,
                               Lanes entropy_rate);

// For Cartesian elements, then for curved ones.
using SubcellKernels = std::array<SubcellKernel, 2>;

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CAPTURING_SUBCELL_KERNELS_H_
