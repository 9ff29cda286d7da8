// The pass that adds the convective terms to the residual r, in the
// flux-differencing form:
//
//   r -= [(Q - Q^T) o F] 1 + E^T f*.
//
// Here Q - Q^T is the hybridized skew-symmetric summation-by-parts operator, F
// the matrix of two-point fluxes between the entropy-projected states, o the
// Hadamard (entrywise) product, and 1 a vector of ones. E extrapolates from the
// nodes to the faces, and f* is the outward numerical flux times the area.
#ifndef NSFR_OPERATORS_STAGE_CONVECTION_CONVECTIVE_TERMS_H_
#define NSFR_OPERATORS_STAGE_CONVECTION_CONVECTIVE_TERMS_H_

#include <array>

#include "operators/pass/binding.h"
#include "operators/stage/convection/flux_kernels.h"

namespace nsfr {

class ConvectiveTerms {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    return {.name = "convective terms",
            .phase = Phase::kResidual,
            .reads = {&PrimitivesField(element),
                      If(element.on_gauss_nodes(), kFacePrimitives),
                      &kLowerFluxes, &kUpperFluxes},
            .writes = {&kResidual},
            .hides_traffic = true};
  }

  explicit ConvectiveTerms(Binding& binding)
      : element_(binding.space().element()),
        kernels_(SelectKernels<VolumeKernels>(element_.scheme)),
        volume_(binding.Read(PrimitivesField(binding.space().element()))),
        fluxes_{binding.Read(kLowerFluxes), binding.Read(kUpperFluxes)},
        residual_(binding.Write(kResidual)),
        adds_(binding.IsWritten(kResidual)) {
    if (binding.Declares(kFacePrimitives))
      faces_ = binding.Read(kFacePrimitives);
  }

  void Run(const Visit& visit) { Subtract(visit, {}); }
  // Does the work of Run(), and also writes the `remainders` that VolumeKernel
  // describes.
  void Subtract(const Visit& visit, OnFaces<States> remainders) {
    kernels_[visit.metrics.curved ? 1 : 0](
        element_, visit.metrics, volume_[visit], faces_[visit], fluxes_[visit],
        residual_[visit], adds_, remainders);
  }

 private:
  const ReferenceElement& element_;
  VolumeKernels kernels_;
  Handle<Nodal<const Primitives>> volume_;
  Handle<OnFaces<const Primitives>> faces_;
  FaceFluxHandle<OnSides<const States>> fluxes_;
  Handle<Nodal<States>> residual_;
  bool adds_;  // Whether an earlier pass has written the residual.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CONVECTION_CONVECTIVE_TERMS_H_
