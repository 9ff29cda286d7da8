#include "flux/transport/transport_model.h"

#include <cmath>

#include "absl/strings/str_cat.h"

namespace nsfr {

namespace {

// The place of the first scalar in a state.
int FirstScalar(int dimension) { return SizeOf(GasModel::kState, dimension); }

}  // namespace

void TransportModel::ToConservative(int dimension, double* values) const {
  GasModel::ToConservative(dimension, values);
  for (size_t k = 0; k < scalars.size(); ++k)
    values[FirstScalar(dimension) + k] *= values[0];
}

void TransportModel::FromConservative(int dimension, double* values) const {
  GasModel::FromConservative(dimension, values);
  for (size_t k = 0; k < scalars.size(); ++k)
    values[FirstScalar(dimension) + k] /= values[0];
}

std::optional<Fault> TransportModel::FindFault(int dimension,
                                               const double* primitive,
                                               Precision precision) const {
  if (const auto fault = GasModel::FindFault(dimension, primitive, precision))
    return fault;
  const double* value = primitive + GasPrimitiveSize(dimension);
  for (const Scalar& scalar : scalars) {
    if (!(std::abs(*value) < Reach(precision)))
      return Fault{scalar.name.c_str(), *value};
    ++value;
  }
  return std::nullopt;
}

std::vector<std::string> TransportModel::ScalarNames() const {
  std::vector<std::string> names;
  names.reserve(scalars.size());
  for (const Scalar& scalar : scalars) names.push_back(scalar.name);
  return names;
}

// A scalar is carried more slowly than sound, so only its diffusion can be
// stiffer than the gas.
bool TransportModel::has_stiff_scalars() const {
  return is_viscous() &&
         std::ranges::any_of(scalars, [&](const Scalar& scalar) {
           return 1 / scalar.schmidt >
                      std::max(4.0 / 3, fluid.gas_gamma / fluid.prandtl) ||
                  (has_eddy_viscosity() &&
                   1 / scalar.turbulent_schmidt >
                       std::max(8.0 / 3,
                                fluid.gas_gamma / fluid.eddies.prandtl));
         });
}

std::vector<std::string> TransportModel::ArgumentNames() const {
  std::vector<std::string> names = GasModel::ArgumentNames();
  for (const Scalar& scalar : scalars) names.push_back(scalar.name);
  return names;
}

std::vector<std::string> TransportModel::ArgumentFormulas(int dimension) const {
  std::vector<std::string> formulas = GasModel::ArgumentFormulas(dimension);
  for (size_t k = 0; k < scalars.size(); ++k)
    formulas.push_back(absl::StrCat("u", FirstScalar(dimension) + k, "/u0"));
  return formulas;
}

}  // namespace nsfr
