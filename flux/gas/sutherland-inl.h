// Sutherland's law for the viscosity of a gas:
//
//   mu = mu_0 T^(3/2) (1 + S) / (T + S).
//
// The temperature T and Sutherland's temperature S are in units of the
// reference temperature, at which the viscosity is mu_0.
#if defined(NSFR_FLUX_GAS_SUTHERLAND_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_SUTHERLAND_INL_H_
#undef NSFR_FLUX_GAS_SUTHERLAND_INL_H_
#else
#define NSFR_FLUX_GAS_SUTHERLAND_INL_H_
#endif

#include "flux/elementary-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

HWY_INLINE Real SutherlandViscosity(double mu_0, double s, Real t) {
  return mu_0 * (1 + s) * t * Sqrt(t) * Reciprocal(t + s);
}

// The same law for one value, as set-up and the outputs need it.
inline double SutherlandViscosity(double mu_0, double s, double t) {
  return hn::GetLane(SutherlandViscosity(mu_0, s, Splat(t)).lanes);
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_SUTHERLAND_INL_H_
