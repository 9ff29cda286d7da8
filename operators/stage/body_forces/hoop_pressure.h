// The radial force that the pressure exerts on a ring of gas.
#ifndef NSFR_OPERATORS_STAGE_BODY_FORCES_HOOP_PRESSURE_H_
#define NSFR_OPERATORS_STAGE_BODY_FORCES_HOOP_PRESSURE_H_

#include "operators/pass/binding.h"
#include "operators/pass/fields.h"
#include "operators/stage/body_forces/body_force_kernels.h"

namespace nsfr {

// The pass that adds to the residual r of an axisymmetric flow
//
//   r_radial += W (J / r) P,
//
// where W is the quadrature weight and J the Jacobian of the ring. J / r is the
// discrete divergence of the cofactors, and P the entropy-projected pressure.
// So the term balances the fluxes of a uniform pressure, and of entropy. The
// pass must follow ConvectiveTerms.
class HoopPressure {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    return {.name = "hoop pressure",
            .phase = Phase::kResidual,
            .reads = {&PrimitivesField(element), &kResidual},
            .writes = {&kResidual}};
  }

  explicit HoopPressure(Binding& binding)
      : element_(binding.space().element()),
        primitives_(binding.Read(PrimitivesField(element_))),
        residual_(binding.Write(kResidual)) {}

  void Run(const Visit& visit) {
    kernels_.hoop_pressure(element_, visit.metrics, primitives_[visit],
                           residual_[visit]);
  }

 private:
  const ReferenceElement& element_;
  BodyForceKernels kernels_ = SelectKernels<BodyForceKernels>(element_.scheme);
  Handle<Nodal<const Primitives>> primitives_;
  Handle<Nodal<States>> residual_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BODY_FORCES_HOOP_PRESSURE_H_
