// The terms that a potential, a rotating frame and an axis of symmetry add to
// the residual of a gas.
#ifndef NSFR_OPERATORS_STAGE_BODY_FORCES_BODY_FORCE_KERNELS_H_
#define NSFR_OPERATORS_STAGE_BODY_FORCES_BODY_FORCE_KERNELS_H_

#include "mesh/mesh.h"
#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"

namespace nsfr {

// What the kernel of a potential reads of one batch.
struct PotentialInputs {
  Nodal<const Numbers<1>> potential;
  Nodal<const Primitives> primitives;
  OnFaces<const Primitives> faces;  // Empty on Lobatto nodes.
  Lanes::Const blending;            // Empty unless an element is troubled.
};

// Each kernel adds to `residual`. The gas stands first in a state and in a
// Primitive, so one kernel serves it with any scalars.
struct BodyForceKernels {
  // See Potential. `terms` is scratch memory.
  void (*potential)(const ReferenceElement& element,
                    const BatchMetrics& metrics, const PotentialInputs& inputs,
                    Nodal<States> terms, Nodal<States> residual);

  // See Coriolis.
  void (*coriolis)(const ReferenceElement& element, const BatchMetrics& metrics,
                   const Point& rotation, Nodal<const Primitives> primitives,
                   Nodal<States> residual);

  // See HoopPressure.
  void (*hoop_pressure)(const ReferenceElement& element,
                        const BatchMetrics& metrics,
                        Nodal<const Primitives> primitives,
                        Nodal<States> residual);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BODY_FORCES_BODY_FORCE_KERNELS_H_
