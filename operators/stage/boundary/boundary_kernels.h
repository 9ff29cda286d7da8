// The kernels of the boundary conditions. Each overwrites, in the lanes of one
// patch, the value that was computed as if the face lay between two elements.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_KERNELS_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_KERNELS_H_

#include <vector>

#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"
#include "operators/stage/boundary/patch_data.h"

namespace nsfr {

// The kernels of one kind of condition. `w` is the inner trace of the variables
// that the viscous terms differentiate.
struct BoundaryKernels {
  // Writes w* - w for the gradient, where w* is the boundary's value of w.
  void (*half_jump)(const ReferenceElement& element,
                    const BatchMetrics& metrics, const PatchData& patch,
                    FaceView<States> w, Facial<States> half_jump);

  // Replaces the element's own outward viscous flux by the boundary's.
  void (*viscous_flux)(const ReferenceElement& element,
                       const BatchMetrics& metrics, const PatchData& patch,
                       const ViscousTraces& traces, Facial<ViscousFluxes> flux);

  // Writes the convective flux less the viscous one, pointing along the
  // reference axis. `viscous_flux` is empty in an inviscid flow.
  void (*flux)(const ReferenceElement& element, const BatchMetrics& metrics,
               const PatchData& patch, FaceView<Primitives> inner,
               Nodal<const Primitives> volume,
               Facial<const ViscousFluxes> viscous_flux, Facial<States> flux);

  // Raises the dynamic eddy viscosity at the nodes to that of a wall model,
  // which is shares[k] times its scale at the node k steps from the face. Null
  // for any other condition.
  void (*wall_eddies)(const ReferenceElement& element,
                      const BatchMetrics& metrics, const PatchData& patch,
                      const ViscousTraces& traces, const double* shares,
                      Nodal<Numbers<1>> eddies) = nullptr;
  // Writes the pressure over the density that a wall model has at the wall, in
  // all lanes. Null for any other condition.
  void (*wall_theta)(const ReferenceElement& element,
                     const BatchMetrics& metrics, const PatchData& patch,
                     FaceView<Primitives> far_side,
                     Facial<Numbers<1>> theta) = nullptr;
};

// The kernels of every kind of condition, in the order of the equation's list.
using ConditionKernels = std::vector<BoundaryKernels>;

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARY_KERNELS_H_
