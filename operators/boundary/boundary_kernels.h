// Boundary conditions. Each kernel overwrites, in the lanes of one patch, what
// the face would have had between two elements.
#ifndef NSFR_OPERATORS_BOUNDARY_BOUNDARY_KERNELS_H_
#define NSFR_OPERATORS_BOUNDARY_BOUNDARY_KERNELS_H_

#include <cstdint>

#include "operators/element/metrics.h"
#include "operators/element/reference_element.h"

namespace nsfr {

// The flow `velocity` + `spreading` n stands for that through a boundary. The
// first is the mean velocity of the elements beside it. The second makes up the
// rest of the mean outflow, as around a source or a sink.
struct MeanFlow {
  Point velocity = {};
  double spreading = 0;
};

struct PatchData {
  BoundaryCondition::Kind kind;
  int face;
  uint8_t lanes;
  const double* values;  // The condition's, at each face node.
  const MeanFlow& mean;
};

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

BoundaryKernels SelectBoundaryKernels(const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_BOUNDARY_BOUNDARY_KERNELS_H_
