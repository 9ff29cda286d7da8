// The constants of an ideal gas.
#ifndef NSFR_FLUX_GAS_FLUID_H_
#define NSFR_FLUX_GAS_FLUID_H_

#include <cmath>

namespace nsfr {

// The subgrid-scale model of a large-eddy simulation; see eddy_viscosity-inl.h.
struct EddyModel {
  enum Kind { kNone, kSmagorinsky, kWale, kVreman, kSigma };
  Kind kind = kNone;
  double factor = 0;     // The constant, squared for all but Vreman's model.
  double prandtl = 0.9;  // The turbulent Prandtl number.
};

struct Fluid {
  double gas_gamma = 1.4;
  double viscosity = 0;  // At the reference temperature. Zero is inviscid.
  double prandtl = 0.71;
  double temperature_unit = 1;  // 1 / R, so that T = temperature_unit P / rho.
  bool sutherland = false;      // If false, the viscosity is constant.
  double reference_temperature = 1;
  // Sutherland's temperature, divided by the reference temperature.
  double sutherland_ratio = 110.4 / 273.15;
  EddyModel eddies = {};
};

// The total temperature over the static one, for the ratio of specific heats g.
inline double TotalOverStatic(double g, double mach) {
  return 1 + 0.5 * (g - 1) * mach * mach;
}

// The pressure of a gas that is brought to rest at its own entropy.
inline double TotalPressure(double g, double pressure, double mach) {
  return pressure * std::pow(TotalOverStatic(g, mach), g / (g - 1));
}

}  // namespace nsfr

#endif  // NSFR_FLUX_GAS_FLUID_H_
