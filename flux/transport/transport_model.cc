#include "flux/transport/transport_model.h"

#include <cmath>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "flux/transport/spalart_allmaras-inl.h"

namespace nsfr {

namespace {

// The place of the first scalar in a state.
int FirstScalar(int dimension) { return SizeOf(GasModel::kState, dimension); }

}  // namespace

TransportModel::TransportModel(Settings& settings)
    : GasModel(settings), rans_(settings.Count("rans") > 0) {
  if (rans_) {
    constexpr double kSigma = HWY_NAMESPACE::SpalartAllmaras::kSigma;
    scalars.push_back({kNuTilde.name, kSigma, kSigma});
    fluid.eddies.prandtl = settings.Positive("rans.prandtl");
  }
  for (int k = 0; k < settings.Count("scalar"); ++k) {
    const std::string at = absl::StrCat("scalar[", k, "].");
    scalars.push_back({settings.Text((at + "name").c_str()),
                       settings.Positive((at + "schmidt").c_str()),
                       settings.Positive((at + "turbulent_schmidt").c_str())});
  }
}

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

void TransportModel::ToTypicalSizes(int dimension, double wave_speed,
                                    double* state) const {
  if (rans_)
    state[FirstScalar(dimension)] += kLeastSizeOfNuTilde * fluid.viscosity;
  GasModel::ToTypicalSizes(dimension, wave_speed, state);
}

// Snapshots have the eddy viscosity of any model, as an array of their own.
std::vector<Quantity> TransportModel::DerivedQuantities(int dimension) const {
  std::vector<Quantity> rows = GasModel::DerivedQuantities(dimension);
  if (!rans_) return rows;
  rows.push_back({.name = "eddy_viscosity",
                  .shown_in = kInProbes | kInLines | kInSlices,
                  .evaluate = [=, this](const FlowPoint& point, double* out) {
                    const double nu =
                        Viscosity(dimension, point.state) / point.state[0];
                    *out = nu * HWY_NAMESPACE::EddyViscosityRatio(
                                    point.inputs[FirstScalar(dimension)] / nu);
                  }});
  return rows;
}

std::string TransportModel::DefaultFormula(const std::string& density,
                                           const std::string& pressure) const {
  std::string formula = absl::StrFormat(
      "%.17g/(%s)", kFreeStreamNuTilde * fluid.viscosity, density);
  if (!fluid.sutherland) return formula;
  const std::string temperature = absl::StrFormat(
      "(%.17g*(%s)/(%s))", fluid.temperature_unit / fluid.reference_temperature,
      pressure, density);
  return absl::StrFormat("%1$s*(1 + %3$.17g)*%2$s^1.5/(%2$s + %3$.17g)",
                         formula, temperature, fluid.sutherland_ratio);
}

std::vector<std::string> TransportModel::ScalarNames() const {
  std::vector<std::string> names;
  names.reserve(scalars.size());
  for (const Scalar& scalar : scalars) names.push_back(scalar.name);
  if (rans_) names.erase(names.begin());
  return names;
}

// A scalar is carried more slowly than sound, so only its diffusion can be
// stiffer than the gas.
bool TransportModel::has_stiff_scalars() const {
  if (rans_) return true;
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
