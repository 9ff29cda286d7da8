// The auxiliary equation and the viscous terms, up to the one face flux that
// needs the neighbour's gradient.
#ifndef NSFR_OPERATORS_STAGE_VISCOUS_VISCOUS_PASS_H_
#define NSFR_OPERATORS_STAGE_VISCOUS_VISCOUS_PASS_H_

#include <optional>
#include "operators/pass/binding.h"
#include "operators/pass/step_rate.h"
#include "operators/stage/boundary/boundaries.h"
#include "operators/stage/entropy/projection.h"
#include "operators/stage/viscous/eddy_kernels.h"
#include "operators/stage/viscous/viscous_kernels.h"

namespace nsfr {

// The gradient is never stored. What remains of it is the volume residual and
// each side's own flux on each face, whose mean is the interior-penalty flux.
class ViscousPass {
 public:
  static Declaration Declare(const ReferenceElement& element);

  explicit ViscousPass(Binding& binding);

  void Run(const Visit& visit);

  // These may follow Run() in the same visit, if its task is gradient_only.
  // The eddy viscosity's stress if `modelled`, or else the molecular one.
  void FindStresses(const Visit& visit, bool modelled, Nodal<Stresses> out);
  // This comes last, since it divides the eddy viscosity by the density.
  Nodal<const Eddies> KinematicEddies(const Visit& visit);

 private:
  Nodal<const States> Variables(const Visit& visit);
  void FindEddies(const Visit& visit, Nodal<const States> w);
  void HalfJumps(const Visit& visit);
  void CartesianGradient(ConstScalars w, const BatchMetrics& metrics,
                         int thread);
  void ReferenceDerivatives(Nodal<const States> w, int thread);
  void ToGradient(const BatchMetrics& metrics, int thread);
  void Divergence(const AxisArrays& fluxes,
                  Nodal<ViscousFluxes> residual) const;
  void FaceFluxesOfGradient(const AxisArrays& gradient, const Visit& visit);
  void FaceFluxesOfFluxes(const AxisArrays& fluxes, const Visit& visit);
  void LimitFaceFluxes(const Visit& visit,
                       decltype(ViscousKernels::limit_flux) kernel);
  ViscousFace FaceValues(const Visit& visit, int face);
  AxisArrays GradientOf(int thread) {
    return {gradient_[0][thread], gradient_[1][thread], gradient_[2][thread]};
  }

  const Space& space_;
  const Boundaries& boundaries_;
  Projection projection_;
  ViscousKernels kernels_;
  EddyKernels eddy_kernels_ = SelectKernels<EddyKernels>(space_.scheme());
  Handle<Nodal<const States>> state_;
  Handle<Lanes::Const> blending_;
  FaceHandle<States> traces_;  // Of the variables that are differentiated.
  Handle<Nodal<ViscousFluxes>> residual_;
  Handle<OnFaces<ViscousFluxes>> face_fluxes_;
  Handle<Nodal<Eddies>> eddies_;
  std::optional<StepRate> rate_;
  Handle<Lanes::Const> squared_widths_;  // Of the eddy viscosity's filter.
  Scratch<OnFaces<Eddies>> face_eddies_{space_};
  Scratch<Lanes> diffusivity_{space_};
  MirroredMatrix lifted_derivative_;  // D, then the lift of each end's jump.
  MirroredMatrix filtered_derivative_;
  MirroredMatrix weak_divergence_;  // -D^T
  Matrix unweighted_ends_;  // Extrapolates values that hold the weights.
  Scratch<OnFaces<States>> jumps_{space_};
  std::array<Scratch<Nodal<States>>, 3> gradient_;
  std::array<Field, 3> face_gradient_;  // On the two faces across one axis.
};

// Brings the volume terms into the residual's sweep.
class ViscousResidual {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "viscous residual",
            .phase = Phase::kResidual,
            .reads = {&kViscousResidual, &kResidual},
            .writes = {&kResidual}};
  }

  explicit ViscousResidual(Binding& binding)
      : element_(binding.space().element()),
        kernels_(SelectKernels<ViscousKernels>(element_.scheme)),
        terms_(binding.Read(kViscousResidual)),
        residual_(binding.Write(kResidual)) {}

  void Run(const Visit& visit) {
    kernels_.add_terms(element_, terms_[visit], residual_[visit]);
  }

 private:
  const ReferenceElement& element_;
  ViscousKernels kernels_;
  Handle<Nodal<const ViscousFluxes>> terms_;
  Handle<Nodal<States>> residual_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_VISCOUS_VISCOUS_PASS_H_
