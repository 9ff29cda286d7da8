// The constants of the equations, as plain numbers.
#ifndef NSFR_FLUX_FLUID_H_
#define NSFR_FLUX_FLUID_H_

namespace nsfr {

struct Fluid {
  double gas_gamma = 1.4;
  double viscosity = 0;  // 1 / Re, or Burgers' coefficient. Zero is inviscid.
  double prandtl = 0.71;
  double mach = 1;  // Sets the unit of temperature: T = gamma Mach^2 P / rho.
  bool sutherland = false;
};

// A gas is physical if its density and pressure are each above the first bound
// and their sum is below the second. Burgers' |u| must be below the third.
inline constexpr double kLeastPositive = 1e-150;
inline constexpr double kGreatestSum = 1e150;
inline constexpr double kGreatestSpeed = 1e100;

}  // namespace nsfr

#endif  // NSFR_FLUX_FLUID_H_
