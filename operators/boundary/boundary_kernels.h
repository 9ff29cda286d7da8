// Boundary conditions. Each kernel overwrites, in the lanes of one patch, what
// the face would have had between two elements.
#ifndef NSFR_OPERATORS_BOUNDARY_BOUNDARY_KERNELS_H_
#define NSFR_OPERATORS_BOUNDARY_BOUNDARY_KERNELS_H_

#include "operators/boundary/patch_data.h"
#include "operators/element/metrics.h"
#include "operators/element/reference_element.h"

namespace nsfr {

struct BoundaryKernels {
  // w* - w, for the gradient.
  void (*half_jump)(const ReferenceElement& element,
                    const BatchMetrics& metrics, const PatchData& patch,
                    FaceView w, double* half_jump);

  // From this side's viscous flux to the boundary's.
  void (*viscous_flux)(const ReferenceElement& element,
                       const BatchMetrics& metrics, const PatchData& patch,
                       FaceView w, double* flux);

  // The whole flux, along the reference axis, from the Nodes of the face and of
  // the volume. `viscous_flux` is null in an inviscid flow.
  void (*flux)(const ReferenceElement& element, const BatchMetrics& metrics,
               const PatchData& patch, FaceView nodes,
               const double* volume_nodes, const double* viscous_flux,
               double* flux);
};

// For the condition at this place in the equation's list.
BoundaryKernels SelectBoundaryKernels(const Scheme& scheme, int kind);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_BOUNDARY_BOUNDARY_KERNELS_H_
