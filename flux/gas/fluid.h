// The constants of an ideal gas.
#ifndef NSFR_FLUX_GAS_FLUID_H_
#define NSFR_FLUX_GAS_FLUID_H_

namespace nsfr {

// See eddy_viscosity-inl.h.
struct EddyModel {
  enum Kind { kNone, kSmagorinsky, kWale, kVreman, kSigma };
  Kind kind = kNone;
  double factor = 0;  // The constant, squared for all but Vreman's model.
  double prandtl = 0.9;
};

struct Fluid {
  double gas_gamma = 1.4;
  double viscosity = 0;  // At the reference temperature. Zero is inviscid.
  double prandtl = 0.71;
  double temperature_unit = 1;  // 1 / R, so that T = temperature_unit P / rho.
  bool sutherland = false;
  double reference_temperature = 1;
  double sutherland_ratio = 110.4 / 273.15;  // Over the reference temperature.
  EddyModel eddies = {};
};

}  // namespace nsfr

#endif  // NSFR_FLUX_GAS_FLUID_H_
