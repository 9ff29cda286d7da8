// The fields that the passes of several folders share. A field that only one
// folder uses is declared there.
#ifndef NSFR_OPERATORS_PASS_FIELDS_H_
#define NSFR_OPERATORS_PASS_FIELDS_H_

#include "operators/pass/declaration.h"

namespace nsfr {

// The state u of which du/dt is wanted. It stands for the task's input
// register.
inline constexpr Declared<Nodal<States>> kState("state", Lifetime::kRun);

// The blending factor of shock capturing: each element's share of finite
// volumes, from 0 to 1.
inline constexpr Declared<Lanes> kBlending("blending", Lifetime::kStage);

// The potential of the body force, as the polynomial through the Lobatto grid.
// So it is continuous between elements.
inline constexpr Declared<Nodal<Numbers<1>>> kPotential("potential",
                                                        Lifetime::kFixed);

// The entropy-projected state at the nodes, in the form that the two-point
// fluxes read. Use PrimitivesField() to choose between these two.
inline constexpr Declared<Nodal<Primitives>> kPrimitives("primitives",
                                                         Lifetime::kVisit);
inline constexpr Declared<Nodal<Primitives>> kKeptPrimitives("kept_primitives",
                                                             Lifetime::kStage);
inline const Declared<Nodal<Primitives>>& PrimitivesField(
    const ReferenceElement& element) {
  return element.keeps_projection() ? kKeptPrimitives : kPrimitives;
}
// The entropy-projected state on the faces, where those are not nodes.
inline constexpr Declared<OnFaces<Primitives>> kFacePrimitives(
    "face_primitives", Lifetime::kStage);

// The values on the faces of the variables that the viscous terms
// differentiate.
inline constexpr Declared<OnFaces<States>> kViscousTraces("viscous_traces",
                                                          Lifetime::kStage);
// Each element's own outward viscous flux through its faces.
inline constexpr Declared<OnFaces<ViscousFluxes>> kViscousFaceFluxes(
    "viscous_face_fluxes", Lifetime::kStage);
// On each side of a hanging face, the half jump of the variables that the
// viscous terms differentiate.
inline constexpr Declared<OnHanging<States>> kHangingJumps("hanging_jumps",
                                                           Lifetime::kStage);

// The viscous part of the numerical flux through a hanging face, out of the
// large element.
inline constexpr Declared<OnHanging<States>> kHangingViscousFluxes(
    "hanging_viscous_fluxes", Lifetime::kStage);

// The viscous volume terms of the residual.
inline constexpr Declared<Nodal<ViscousFluxes>> kViscousResidual(
    "viscous_residual", Lifetime::kStage);

// The numerical fluxes through the lower and the upper faces, times the area.
// They point along the reference axis and not outward, so the two sides of a
// face can get the same bits. A later batch may reuse the upper ones.
inline constexpr Declared<OnSides<States>> kLowerFluxes("lower_fluxes",
                                                        Lifetime::kVisit);
inline constexpr Declared<OnSides<States>> kUpperFluxes(
    "upper_fluxes", Lifetime::kRecentVisits);

// The residual r of (M + K) du/dt = r, which includes the quadrature weights.
inline constexpr Declared<Nodal<States>> kResidual("residual",
                                                   Lifetime::kVisit);
// The right-hand side du/dt, except that InverseMass may leave the division by
// W J to its reader. Use RhsField(): it overwrites the residual, unless the
// entropy's K term needs both.
inline constexpr Declared<Nodal<States>> kRhs("rhs", Lifetime::kVisit);
inline const Declared<Nodal<States>>& RhsField(
    const ReferenceElement& element) {
  return element.has_k_term() ? kRhs : kResidual;
}

// The rates of the terms whose stiffness no formula of one node's state can
// bound. Their passes report them through a StepRate in the last stage of a
// step, for the limit on the next.
struct MeasuredRates {
  enum Kind {
    kDiffusivity,  // Such as an eddy viscosity's, in length^2 / time.
    kResponse,     // Of a source to the state, in 1 / time.
    kDamping,      // Such as a sponge's strength, in 1 / time.
    kCount
  };
  // Errors add up in a mode that turns or grows, so its rate counts so many
  // times in kResponse.
  static constexpr double kLastingFactor = 40;
  static int Size(const ReferenceElement& /*element*/) { return kCount; }
};
inline constexpr Declared<PerElement<MeasuredRates>> kMeasuredRates(
    "measured_rates", Lifetime::kRun);

// Each element's terms of the StageSums of integrators/system.h, added up over
// the stages of a step.
struct StepSums {
  enum {
    kEstimate,        // Of the change in entropy.
    kCorrection,      // The K term of that change.
    kError,           // The squared error estimate.
    kLimited,         // 1 if the limiter has acted.
    kBlended,         // 1 if finite volumes were blended in.
    kSubcellEntropy,  // The finite volumes' part of kEstimate.
    kFaulty,          // 1 if a state was not physical.
    kCount
  };
  static int Size(const ReferenceElement& /*element*/) { return kCount; }
};
inline constexpr Declared<PerElement<StepSums>> kStepSums("step_sums",
                                                          Lifetime::kStage);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_FIELDS_H_
