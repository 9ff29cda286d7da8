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
        residual_(binding.Write(kResidual)) {
    if (binding.Declares(kFacePrimitives))
      faces_ = binding.Read(kFacePrimitives);
  }

  // See VolumeKernel for the remainders.
  void Run(Visit& visit, OnFaces<States> remainders = {}) {
    kernels_[visit.metrics.curved ? 1 : 0](
        element_, visit.metrics, volume_[visit], faces_[visit], fluxes_[visit],
        residual_[visit], visit.residual_started, remainders);
    visit.residual_started = true;
  }

 private:
  const ReferenceElement& element_;
  VolumeKernels kernels_;
  Handle<Nodal<const Primitives>> volume_;
  Handle<OnFaces<const Primitives>> faces_;
  FaceFluxHandle<OnSides<const States>> fluxes_;
  Handle<Nodal<States>> residual_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CONVECTION_CONVECTIVE_TERMS_H_
