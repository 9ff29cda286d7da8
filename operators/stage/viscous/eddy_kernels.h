// The eddy viscosity at the nodes, and the stresses that outputs show.
#ifndef NSFR_OPERATORS_STAGE_VISCOUS_EDDY_KERNELS_H_
#define NSFR_OPERATORS_STAGE_VISCOUS_EDDY_KERNELS_H_

#include "operators/simd/dispatch.h"
#include "operators/stage/viscous/viscous_kernels.h"

namespace nsfr {

// The kernels are null unless the viscous law supports eddy viscosities, and
// `viscosity` is also null unless the case is an LES. `w` is the variables
// whose gradient is given.
struct EddyKernels {
  // Writes the dynamic eddy viscosity at each node.
  void (*viscosity)(const ReferenceElement& element, Lanes::Const squared_width,
                    Nodal<const States> state, Nodal<const States> w,
                    AxisArrays gradient, Nodal<Eddies> eddies);
  // Writes the greatest diffusivity that `eddies` cause in each element.
  void (*diffusivity)(const ReferenceElement& element,
                      Nodal<const States> state, Nodal<const Eddies> eddies,
                      Lanes diffusivity);
  // Writes the stresses of the eddy viscosity `eddies` or, if that is empty,
  // the molecular stresses.
  void (*stresses)(const ReferenceElement& element, Nodal<const States> w,
                   AxisArrays gradient, Nodal<const Eddies> eddies,
                   Nodal<Stresses> stresses);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_VISCOUS_EDDY_KERNELS_H_
