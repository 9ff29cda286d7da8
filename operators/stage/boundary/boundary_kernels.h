// Boundary conditions. Each kernel overwrites, in the lanes of one patch, what
// the face would have had between two elements.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_KERNELS_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_KERNELS_H_

#include <vector>

#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"
#include "operators/stage/boundary/patch_data.h"

namespace nsfr {

struct BoundaryKernels {
  // The boundary's value of w less the inner one, for the gradient.
  void (*half_jump)(const ReferenceElement& element,
                    const BatchMetrics& metrics, const PatchData& patch,
                    FaceView<States> w, Facial<States> half_jump);

  // From this side's viscous flux to the boundary's.
  void (*viscous_flux)(const ReferenceElement& element,
                       const BatchMetrics& metrics, const PatchData& patch,
                       FaceView<States> w, Facial<ViscousFluxes> flux);

  // The whole flux, along the reference axis, from the Primitives of the face
  // and of the volume. `viscous_flux` is empty in an inviscid flow.
  void (*flux)(const ReferenceElement& element, const BatchMetrics& metrics,
               const PatchData& patch, FaceView<Primitives> inner,
               Nodal<const Primitives> volume,
               Facial<const ViscousFluxes> viscous_flux, Facial<States> flux);
};

// In the order of the equation's conditions.
using ConditionKernels = std::vector<BoundaryKernels>;

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_KERNELS_H_
