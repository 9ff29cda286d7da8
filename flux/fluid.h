// The constants of the equations, as plain numbers.
#ifndef NSFR_FLUX_FLUID_H_
#define NSFR_FLUX_FLUID_H_

namespace nsfr {

struct Fluid {
  double gas_gamma = 1.4;
  // At the reference temperature, or Burgers' coefficient. Zero is inviscid.
  double viscosity = 0;
  double prandtl = 0.71;
  double temperature_unit = 1;  // 1 / R, so that T = temperature_unit P / rho.
  bool sutherland = false;
  double reference_temperature = 1;
  double sutherland_ratio = 110.4 / 273.15;  // Over the reference temperature.
};

// A gas is physical if its density and pressure are each above the first bound
// and their sum is below the second. Burgers' |u| must be below the third.
inline constexpr double kLeastPositive = 1e-150;
inline constexpr double kGreatestSum = 1e150;
inline constexpr double kGreatestSpeed = 1e100;

}  // namespace nsfr

#endif  // NSFR_FLUX_FLUID_H_
