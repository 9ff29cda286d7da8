// The pass that replaces ConvectiveTerms when shocks are captured. It adds to
// the residual
//
//   (1 - alpha) r_high + alpha r_FV.
//
// Here alpha is the element's blending factor, r_high the terms of
// ConvectiveTerms, and r_FV those of finite volumes on the element's subcells.
// A batch with no troubled element (alpha > 0) skips the finite volumes.
#ifndef NSFR_OPERATORS_STAGE_CAPTURING_BLENDED_TERMS_H_
#define NSFR_OPERATORS_STAGE_CAPTURING_BLENDED_TERMS_H_

#include <array>

#include "operators/simd/blend_kernels.h"
#include "operators/stage/capturing/subcell_kernels.h"
#include "operators/stage/convection/convective_terms.h"
#include "operators/stage/convection/face_kernels.h"

namespace nsfr {

class BlendedTerms {
 public:
  static Declaration Declare(const ReferenceElement& element);

  explicit BlendedTerms(Binding& binding);

  void Run(const Visit& visit);

 private:
  // The viscous part of each face's flux. Empty unless the case is viscous and
  // has Gauss nodes.
  OnFaces<const States> ViscousParts(const Visit& visit);

  const Space& space_;
  ConvectiveTerms high_order_;
  SubcellKernels kernels_;
  BlendKernels blend_ = SelectKernels<BlendKernels>(space_.scheme());
  FaceKernels face_kernels_;
  Handle<Lanes::Const> blending_;
  Handle<Nodal<const Primitives>> volume_;
  FaceFluxHandle<OnSides<const States>> fluxes_;
  Handle<Nodal<States>> residual_;
  bool adds_;  // Whether an earlier pass has written the residual.
  Handle<PerElement<StepSums>> sums_;
  Scratch<Nodal<States>> subcells_{space_};
  Scratch<Lanes> rate_{space_};

  // The members below serve only Gauss nodes.
  Handle<OnFaces<const Primitives>> faces_;
  Handle<OnFaces<const ViscousFluxes>> own_viscous_;
  FaceHandle<ViscousFluxes> other_viscous_;
  Handle<OnHanging<const States>> hanging_viscous_;
  Scratch<OnFaces<States>> remainders_{space_};
  Scratch<OnFaces<States>> viscous_parts_{space_};
  Scratch<Facial<ViscousFluxes>> gathered_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CAPTURING_BLENDED_TERMS_H_
