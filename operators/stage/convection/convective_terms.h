// The pass that subtracts the flux differences [(Q - Q^T) o F] 1 and the lifted
// face fluxes from the residual.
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
  // Run(), which also writes the `remainders` that VolumeKernel describes.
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
