#include "drivers/case/constants.h"

#include <optional>

namespace nsfr {

std::vector<Formulas::Constant> ConstantsOf(const pb::Physics& physics) {
  std::optional<double> gamma;
  std::optional<double> gas_constant;
  std::optional<double> mach;
  std::optional<double> reynolds;
  if (physics.has_euler()) {
    const pb::Euler& gas = physics.euler();
    gamma = gas.gas_gamma();
    gas_constant = gas.has_gas_constant() ? gas.gas_constant() : 1;
  } else if (physics.has_navier_stokes()) {
    const pb::NavierStokes& gas = physics.navier_stokes();
    gamma = gas.gas_gamma();
    if (gas.has_gas_constant()) gas_constant = gas.gas_constant();
    if (gas.has_reynolds()) reynolds = gas.reynolds();
    if (gas.has_mach()) {
      mach = gas.mach();
      gas_constant = 1 / (gas.gas_gamma() * (gas.mach() * gas.mach()));
    }
  }
  return {
      {"gas_gamma", gamma, "the physics is not that of a gas"},
      {"gas_constant", gas_constant,
       "it needs physics.euler, or mach or gas_constant in "
       "physics.navier_stokes"},
      {"mach", mach, "give physics.navier_stokes.mach, or define it in let"},
      {"reynolds", reynolds,
       "give physics.navier_stokes.reynolds, or define it in let"}};
}

}  // namespace nsfr
