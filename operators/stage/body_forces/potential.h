// The pass that adds a force with a potential, such as gravity.
#ifndef NSFR_OPERATORS_STAGE_BODY_FORCES_POTENTIAL_H_
#define NSFR_OPERATORS_STAGE_BODY_FORCES_POTENTIAL_H_

#include "operators/pass/binding.h"
#include "operators/pass/fields.h"
#include "operators/stage/body_forces/body_force_kernels.h"

namespace nsfr {

// Adds the force -rho grad(Phi) and its work to the residual, as an unsymmetric
// part of the two-point flux. Node a sees, towards node b,
//
//   F_momentum += (Phi_b - Phi_a) / 2 {rho}_ln theta_a {1 / theta} n,
//   F_energy   += (Phi_b - Phi_a) / 2 F_mass,
//
// where theta = P / rho and { }_ln is the logarithmic mean. The terms conserve
// entropy and the total of E + rho Phi, and an isothermal atmosphere rests.
// They vanish between the two sides of a face, which have one potential. A
// troubled element turns to the plain source by its blending factor.
//
// After Waruszewski and others, J. Comput. Phys. 468 (2022) 111507. The pass
// must follow ConvectiveTerms.
class Potential {
 public:
  static Declaration Declare(const ReferenceElement& element);
  explicit Potential(Binding& binding);

  // The field kPotential.
  const Field& values() const { return potential_.field(); }

  void Run(const Visit& visit);

 private:
  const Space& space_;
  BodyForceKernels kernels_ = SelectKernels<BodyForceKernels>(space_.scheme());
  Handle<Nodal<const Numbers<1>>> potential_;
  Handle<Nodal<const Primitives>> volume_;
  Handle<OnFaces<const Primitives>> faces_;
  Handle<Lanes::Const> blending_;
  Handle<Nodal<States>> residual_;
  Scratch<Nodal<States>> terms_{space_};
};

// The pass that fills kPotential, once, in its constructor.
class PotentialValues {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "potential values",
            .phase = Phase::kTraces,
            .writes = {&kPotential}};
  }
  explicit PotentialValues(Binding& binding);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BODY_FORCES_POTENTIAL_H_
