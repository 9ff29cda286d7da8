// The eddy viscosity at the nodes, and the stresses that outputs show.
#ifndef NSFR_OPERATORS_STAGE_VISCOUS_EDDY_KERNELS_H_
#define NSFR_OPERATORS_STAGE_VISCOUS_EDDY_KERNELS_H_

#include "operators/simd/dispatch.h"
#include "operators/stage/viscous/viscous_kernels.h"

namespace nsfr {

// Each is null unless the viscous law has eddy viscosities.
struct EddyKernels {
  // The dynamic eddy viscosity, and the greatest diffusivity that it causes.
  void (*viscosity)(const ReferenceElement& element, Lanes::Const squared_width,
                    Nodal<const States> state, Nodal<const States> w,
                    AxisArrays gradient, Nodal<Eddies> eddies,
                    Lanes diffusivity);
  // The stress of `eddies` or, if that is empty, the molecular one.
  void (*stresses)(const ReferenceElement& element, Nodal<const States> w,
                   AxisArrays gradient, Nodal<const Eddies> eddies,
                   Nodal<Stresses> stresses);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_VISCOUS_EDDY_KERNELS_H_
