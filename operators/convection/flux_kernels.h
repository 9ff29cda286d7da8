// The convective terms of the NSFR scheme, Eq. (NSFR-vector) of the paper.
#ifndef NSFR_OPERATORS_CONVECTION_FLUX_KERNELS_H_
#define NSFR_OPERATORS_CONVECTION_FLUX_KERNELS_H_

#include <array>

#include "operators/element/metrics.h"
#include "operators/element/reference_element.h"
#include "operators/simd/lookahead.h"

namespace nsfr {

// The numerical fluxes through the lower and the upper faces of a batch, each
// as [axis][face node][variable]. They point along the reference axis, not
// outward, and hold the area. So on Cartesian elements both sides of a face
// get the same bits.
using FaceFluxArrays = std::array<double*, 2>;

struct FluxKernels {
  // The flux through one face, from the Nodes below and above it.
  void (*face)(const ReferenceElement& element, const BatchMetrics& metrics,
               int face, FaceView below, FaceView above, double* flux);

  // Subtracts from `residual`, or from zero unless it has been `started`, the
  // flux differences [(Q - Q^T) o F] 1 and the lifted `face_fluxes`. Only Gauss
  // nodes need `face_nodes`. Meanwhile it fetches `lookahead`.
  void (*volume)(const ReferenceElement& element, const BatchMetrics& metrics,
                 const double* nodes, const double* face_nodes,
                 FaceFluxArrays face_fluxes, double* residual, bool started,
                 Lookahead& lookahead);
};

template <int Dim>
std::array<FluxKernels, 2> SelectFluxKernelsIn(const Scheme& scheme);
template <>
std::array<FluxKernels, 2> SelectFluxKernelsIn<1>(const Scheme& scheme);
template <>
std::array<FluxKernels, 2> SelectFluxKernelsIn<2>(const Scheme& scheme);
template <>
std::array<FluxKernels, 2> SelectFluxKernelsIn<3>(const Scheme& scheme);

// For Cartesian elements, then for curved ones.
inline std::array<FluxKernels, 2> SelectFluxKernels(const Scheme& scheme) {
  if (scheme.dimension == 1) return SelectFluxKernelsIn<1>(scheme);
  if (scheme.dimension == 2) return SelectFluxKernelsIn<2>(scheme);
  return SelectFluxKernelsIn<3>(scheme);
}

}  // namespace nsfr

#endif  // NSFR_OPERATORS_CONVECTION_FLUX_KERNELS_H_
