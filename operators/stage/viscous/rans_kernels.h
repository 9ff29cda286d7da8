// The terms of the Spalart-Allmaras model at the nodes.
#ifndef NSFR_OPERATORS_STAGE_VISCOUS_RANS_KERNELS_H_
#define NSFR_OPERATORS_STAGE_VISCOUS_RANS_KERNELS_H_

#include "operators/simd/dispatch.h"
#include "operators/stage/viscous/viscous_kernels.h"

namespace nsfr {

// What the model's terms follow from, in one batch.
struct RansInputs {
  Nodal<const States> state;
  Nodal<const States> w;  // The variables whose gradient is given.
  AxisArrays gradient;
  Nodal<const Numbers<1>> wall_distances;
};

// Both kernels are null for an equation with no transported variable.
struct RansKernels {
  // Writes the dynamic eddy viscosity, and W J times the source of
  // rho nu_tilde.
  void (*terms)(const ReferenceElement& element, const BatchMetrics& metrics,
                const RansInputs& inputs, Nodal<Eddies> eddies,
                Nodal<Numbers<1>> source);
  // Writes what limits each element's step: the greatest diffusivity that
  // nu_tilde causes, and the greatest rate at which its source responds to it.
  void (*rates)(const ReferenceElement& element, const RansInputs& inputs,
                Lanes diffusivity, Lanes response);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_VISCOUS_RANS_KERNELS_H_
