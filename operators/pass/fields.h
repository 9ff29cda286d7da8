// The fields that passes share. One that a single folder uses is declared
// there.
#ifndef NSFR_OPERATORS_PASS_FIELDS_H_
#define NSFR_OPERATORS_PASS_FIELDS_H_

#include "operators/pass/declaration.h"

namespace nsfr {

// The register that the stage reads.
inline constexpr Declared<Nodal<States>> kState("state", Lifetime::kRun);

// Each element's share of finite volumes, from 0 to 1, if shocks are captured.
inline constexpr Declared<Lanes> kBlending("blending", Lifetime::kStage);

// The projected state, as the two-point fluxes read it.
inline constexpr Declared<Nodal<Primitives>> kPrimitives("primitives",
                                                         Lifetime::kVisit);
inline constexpr Declared<Nodal<Primitives>> kKeptPrimitives("kept_primitives",
                                                             Lifetime::kStage);
inline const Declared<Nodal<Primitives>>& PrimitivesField(
    const ReferenceElement& element) {
  return element.keeps_projection() ? kKeptPrimitives : kPrimitives;
}
inline constexpr Declared<OnFaces<Primitives>> kFacePrimitives(
    "face_primitives", Lifetime::kStage);

// Of the variables that the viscous terms differentiate.
inline constexpr Declared<OnFaces<States>> kViscousTraces("viscous_traces",
                                                          Lifetime::kStage);

// Each side's own outward viscous flux, and the volume terms.
inline constexpr Declared<OnFaces<ViscousFluxes>> kViscousFaceFluxes(
    "viscous_face_fluxes", Lifetime::kStage);
inline constexpr Declared<Nodal<ViscousFluxes>> kViscousResidual(
    "viscous_residual", Lifetime::kStage);

// The numerical fluxes through the lower and the upper faces. They point along
// the reference axis, not outward, and hold the area. So the two sides of a
// face can get the same bits.
inline constexpr Declared<OnSides<States>> kLowerFluxes("lower_fluxes",
                                                        Lifetime::kVisit);
inline constexpr Declared<OnSides<States>> kUpperFluxes("upper_fluxes",
                                                        Lifetime::kVisit);

// The r of (M + K) du/dt = r, which holds the quadrature weights.
inline constexpr Declared<Nodal<States>> kResidual("residual",
                                                   Lifetime::kVisit);

// The right-hand side du/dt, but that InverseMass may leave it to be divided by
// W J. It takes the residual's place, unless the K term needs both.
inline constexpr Declared<Nodal<States>> kRhs("rhs", Lifetime::kVisit);

inline const Declared<Nodal<States>>& RhsField(
    const ReferenceElement& element) {
  return element.has_k_term() ? kRhs : kResidual;
}

// How fast the terms act that no formula of one node's state can bound. Their
// passes measure it in the last stage of a step, for the limit on the next.
struct MeasuredRates {
  enum { kEddyDiffusivity, kSource, kSponge, kCount };
  static int Size(const ReferenceElement& /*element*/) { return kCount; }
};
inline constexpr Declared<PerElement<MeasuredRates>> kMeasuredRates(
    "measured_rates", Lifetime::kRun);

// Each element's part of the sums over the stages of a step.
struct StepSums {
  enum {
    kEstimate,
    kCorrection,
    kError,
    kLimited,
    kBlended,
    kSubcellEntropy,
    kFaulty,
    kCount
  };
  static int Size(const ReferenceElement& /*element*/) { return kCount; }
};

inline constexpr Declared<PerElement<StepSums>> kStepSums("step_sums",
                                                          Lifetime::kStage);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_FIELDS_H_
