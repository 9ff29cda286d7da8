// The convective terms of the NSFR scheme, Eq. (NSFR-vector) of the paper.
#ifndef NSFR_OPERATORS_FLUX_KERNELS_H_
#define NSFR_OPERATORS_FLUX_KERNELS_H_

#include <array>

#include "operators/element.h"
#include "operators/shapes.h"

namespace nsfr {

struct FluxKernels {
  // The numerical flux out of each node of one face, times its area.
  void (*face)(const Element& element, const Shape& shape, int face,
               FaceView inner_nodes, const double* outer_nodes, double* flux);

  // Subtracts from `residual`, or from zero unless it has been `started`, the
  // flux differences [(Q - Q^T) o F] 1 and the lifted `face_fluxes`. Only Gauss
  // nodes need `face_nodes`. Meanwhile it prefetches the cofactors of the next
  // curved batch.
  void (*volume)(const Element& element, const Shape& shape,
                 const double* nodes, const double* face_nodes,
                 const double* face_fluxes, double* residual, bool started,
                 const double* next_cofactors);
};

// For Cartesian elements, then for curved ones.
std::array<FluxKernels, 2> SelectFluxKernels(const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FLUX_KERNELS_H_
