// The convective flux through a face between two elements.
#ifndef NSFR_OPERATORS_STAGE_CONVECTION_FACE_KERNELS_H_
#define NSFR_OPERATORS_STAGE_CONVECTION_FACE_KERNELS_H_

#include <array>

#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// Writes the two-point flux with its dissipation, times the area. The flux
// points along the reference axis, from the side `below` to the side `above`.
using FaceKernel = void (*)(const ReferenceElement& element,
                            const BatchMetrics& metrics, int face,
                            FaceView<Primitives> below,
                            FaceView<Primitives> above, Facial<States> fluxes);

struct FaceKernels {
  // The kernel for Cartesian elements, then the one for curved elements.
  std::array<FaceKernel, 2> flux;
  // The two-point flux alone, with no dissipation, for curved elements.
  FaceKernel two_point;
  // Subtracts from a face's `flux` the mean of the viscous fluxes of its two
  // sides, each of which points out of its own element.
  void (*subtract_viscous)(const ReferenceElement& element,
                           Facial<const ViscousFluxes> below,
                           Facial<const ViscousFluxes> above,
                           Facial<States> flux);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CONVECTION_FACE_KERNELS_H_
