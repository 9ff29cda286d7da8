// The convective terms as second-order finite volumes on the subcells.
#ifndef NSFR_OPERATORS_STAGE_CAPTURING_SUBCELL_KERNELS_H_
#define NSFR_OPERATORS_STAGE_CAPTURING_SUBCELL_KERNELS_H_

#include <array>

#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// The extra inputs of a SubcellKernel on Gauss nodes, which do not lie on the
// faces.
struct GaussFaces {
  Lanes::Const blending;
  OnFaces<const Primitives> primitives;
  OnFaces<const States> remainders;  // See VolumeKernel.
  OnFaces<const States> viscous;     // The viscous part of the flux, or empty.
};

// Adds the finite volumes' convective terms to `residual`. The blended scheme
// mixes this result with the VolumeKernel's, by the blending factor.
// `entropy_rate` receives the entropy production of the fluxes between the
// subcells, which is never positive.
using SubcellKernel = void (*)(const ReferenceElement& element,
                               const BatchMetrics& metrics,
                               Nodal<const Primitives> primitives,
                               std::array<OnSides<const States>, 2> face_fluxes,
                               const GaussFaces& gauss, Nodal<States> residual,
                               Lanes entropy_rate);

// The kernel for Cartesian elements, then the one for curved elements.
using SubcellKernels = std::array<SubcellKernel, 2>;

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CAPTURING_SUBCELL_KERNELS_H_
