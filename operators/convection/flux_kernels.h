// The convective terms of the NSFR scheme, Eq. (NSFR-vector) of the paper.
#ifndef NSFR_OPERATORS_CONVECTION_FLUX_KERNELS_H_
#define NSFR_OPERATORS_CONVECTION_FLUX_KERNELS_H_

#include <array>

#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/lookahead.h"

namespace nsfr {

struct FluxKernels {
  // The flux through one face, from the Primitives below and above it.
  void (*face)(const ReferenceElement& element, const BatchMetrics& metrics,
               int face, FaceView<Primitives> below, FaceView<Primitives> above,
               Facial<States> flux);

  // Subtracts from `residual`, or from zero unless it has been `started`, the
  // flux differences [(Q - Q^T) o F] 1 and the lifted `face_fluxes`. Only Gauss
  // nodes need `face_primitives`. Meanwhile it fetches `lookahead`.
  void (*volume)(const ReferenceElement& element, const BatchMetrics& metrics,
                 Nodal<const Primitives> primitives,
                 OnFaces<const Primitives> face_primitives,
                 std::array<OnSides<const States>, 2> face_fluxes,
                 Nodal<States> residual, bool started, Lookahead& lookahead);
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
