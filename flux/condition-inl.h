// The base of every boundary condition.
#if defined(NSFR_FLUX_CONDITION_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_CONDITION_INL_H_
#undef NSFR_FLUX_CONDITION_INL_H_
#else
#define NSFR_FLUX_CONDITION_INL_H_
#endif

#include "flux/model.h"
#include "flux/normal-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// A boundary condition is a template on its equation. It derives from this
// struct, and adds:
//   kName    its field in the case's `boundary`
//   kInputs  the Inputs of that field
//   Given    a struct with a Real or a Vector for each input, in their order
// and three functions of one node of a face:
//   Flux(physics, at, given, inner)
//     The outward convective flux, from the inner Primitive.
//   GradientValue(physics, viscous, at, given, w)
//     What the gradient takes for the boundary's value of w.
//   ViscousFlux(viscous, at, given, w, flux)
//     The outward viscous flux, from that of the inner side.
// Both fluxes are multiplied by the node's area. `w` is the variables whose
// gradient the viscous law takes. `at` is the BoundaryNode that the boundary
// kernels define: it has the normal, and the flow around the node.
struct Condition {
  // If not null, the condition stands in for an earlier one of the same name
  // when the case's `boundary` has this field, or its block has it as a bool
  // that is true.
  static constexpr const char* kChosenBy = nullptr;

  // If not null, the reason why an inviscid case cannot have this condition.
  static constexpr const char* kRefusalIfInviscid = nullptr;

  // Whether the condition calls at.MeanVelocity(), which costs a global sum in
  // each stage.
  static constexpr bool kNeedsMeanFlow = false;
  // Whether nothing flows through the boundary. A tangent input is then the
  // wall's velocity.
  static constexpr bool kIsWall = false;
  // Whether the boundary is a wall that holds the gas back. A turbulence model
  // measures its distances to these.
  static constexpr bool kHasFriction = false;
  // Whether the condition is a wall model. It then has two more functions,
  // ScaleOfEddyViscosity(viscous, at, given) and ThetaOfWall(viscous, at,
  // given, far).
  static constexpr bool kModelsWall = false;
  // Whether gas is meant to enter through the boundary, with values that the
  // case gives.
  static constexpr bool kIsInlet = false;
  // Whether the condition's inputs are a whole state.
  static constexpr bool kGivesState = false;
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_CONDITION_INL_H_
