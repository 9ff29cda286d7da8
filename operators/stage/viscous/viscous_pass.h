// The viscous terms, discretized with an interior penalty.
#ifndef NSFR_OPERATORS_STAGE_VISCOUS_VISCOUS_PASS_H_
#define NSFR_OPERATORS_STAGE_VISCOUS_VISCOUS_PASS_H_

#include <optional>
#include "operators/pass/binding.h"
#include "operators/pass/step_rate.h"
#include "operators/stage/boundary/boundaries.h"
#include "operators/stage/entropy/projection.h"
#include "operators/stage/viscous/eddy_kernels.h"
#include "operators/stage/viscous/rans_kernels.h"
#include "operators/stage/viscous/viscous_kernels.h"

namespace nsfr {

// The pass that finds the gradient sigma and, from it, the viscous fluxes:
//
//   (M + K) sigma = M D w + lift({w} - w),
//   r_v = -D^T W f_v(w, sigma),
//   f_face = f_v(w, sigma - tau [w]) . n.
//
// Here w is the conservative or the entropy variables, {w} their mean across a
// face, and [w] the inner value less the outer, times the outward normal n. M
// is the mass matrix, K the gradient's own correction, D the derivative, W the
// quadrature weights and f_v the viscous flux, which is contravariant in r_v.
// The penalty is tau = penalty p (p + 1) / h, for the degree p and the
// element's width h.
//
// The gradient is never stored. The pass writes the volume terms r_v to
// kViscousResidual, and each side's own f_face to kViscousFaceFluxes.
// InterfaceFluxes then takes the mean of the two sides. The source of a RANS
// model needs the gradient, so it is part of r_v.
class ViscousPass {
 public:
  static Declaration Declare(const ReferenceElement& element);

  explicit ViscousPass(Binding& binding);

  void Run(const Visit& visit);

  // Writes the eddy viscosity's stresses if `modelled`, or else the molecular
  // ones. Call it after Run() in the same visit, whose task must be
  // gradient_only.
  void FindStresses(const Visit& visit, bool modelled, Nodal<Stresses> out);
  // The kinematic eddy viscosity, in a gradient_only visit. Call it once, after
  // Run() and any FindStresses(), because it divides by the density in place.
  Nodal<const Eddies> KinematicEddies(const Visit& visit);

 private:
  // What the pass needs for a RANS model.
  struct Rans {
    explicit Rans(const Binding& binding);

    RansKernels kernels;
    Handle<Nodal<const Numbers<1>>> wall_distances;
    Scratch<Nodal<Numbers<1>>> source;
    Scratch<Lanes> response;
    StepRate rate;  // Of the source.
  };

  Nodal<const States> Variables(const Visit& visit);
  void FindEddies(const Visit& visit, Nodal<const States> w);
  void FindRansTerms(const Visit& visit, Nodal<const States> w);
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
  FaceHandle<States> traces_;  // The variables w on the faces.
  Handle<OnHanging<const States>> hanging_jumps_;
  Handle<Nodal<ViscousFluxes>> residual_;
  Handle<OnFaces<ViscousFluxes>> face_fluxes_;
  Handle<Nodal<Eddies>> eddies_;
  std::optional<StepRate> rate_;
  Handle<Lanes::Const> squared_widths_;  // The squared filter widths.
  std::optional<Rans> rans_;
  std::vector<double> wall_shares_;  // See BoundaryKernels::wall_eddies.
  Scratch<OnFaces<Eddies>> face_eddies_{space_};
  Scratch<Lanes> diffusivity_{space_};
  std::optional<Scratch<Nodal<Numbers<1>>>> hoop_force_;  // If axisymmetric.
  EvenOddMatrix lifted_derivative_;  // D, then the lift of each end's jump.
  EvenOddMatrix filtered_derivative_;
  EvenOddMatrix weak_divergence_;  // -D^T
  Matrix unweighted_ends_;         // Extrapolates values that hold the weights.
  Scratch<OnFaces<States>> jumps_{space_};
  std::array<Scratch<Nodal<States>>, 3> gradient_;
  std::array<Field, 3> face_gradient_;  // On the two faces across one axis.
};

// The pass that adds ViscousPass's volume terms, kViscousResidual, to the
// residual.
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
