#include "flux/gas/gas_model.h"

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "absl/strings/str_format.h"

namespace nsfr {

GasModel::GasModel(Settings& settings) {
  fluid.gas_gamma = settings.Above("gas_gamma", 1);
  if (settings.Has("gas_constant"))
    fluid.temperature_unit = 1 / settings.Positive("gas_constant");
  if (settings.block() == "navier_stokes") ReadViscosity(settings);
  if (settings.Has("les")) ReadEddies(settings);
}

void GasModel::ReadEddies(Settings& settings) {
  struct Named {
    const char* name;
    EddyModel::Kind kind;
    double constant;  // That of the model's paper.
  };
  constexpr std::array kModels = {
      Named{"SMAGORINSKY", EddyModel::kSmagorinsky, 0.17},
      Named{"WALE", EddyModel::kWale, 0.5},
      Named{"VREMAN", EddyModel::kVreman, 0.07},
      Named{"SIGMA", EddyModel::kSigma, 1.35}};
  if (!settings.Has("les.model"))
    settings.RefuseAbsence("les.model",
                           "give SMAGORINSKY, WALE, VREMAN or SIGMA");
  for (const auto& [name, kind, usual] : kModels) {
    if (settings.Choice("les.model") != name) continue;
    const double constant = settings.Has("les.constant")
                                ? settings.AtLeast("les.constant", 0)
                                : usual;
    fluid.eddies = {kind,
                    kind == EddyModel::kVreman ? constant : constant * constant,
                    settings.Positive("les.prandtl")};
  }
}

void GasModel::ReadViscosity(Settings& settings) {
  if (settings.Has("viscosity")) {
    fluid.viscosity = settings.Positive("viscosity");
  } else if (settings.Has("reynolds")) {
    fluid.viscosity = 1 / settings.Positive("reynolds");
  } else {
    settings.RefuseAbsence("reynolds", "give it or viscosity");
  }
  fluid.prandtl = settings.Positive("prandtl");
  if (!settings.Has("gas_constant")) {
    has_temperature_ = settings.Has("mach");
    const double mach = has_temperature_ ? settings.Positive("mach") : 1;
    fluid.temperature_unit = fluid.gas_gamma * mach * mach;
  }
  if (settings.Has("reference_temperature"))
    fluid.reference_temperature = settings.Positive("reference_temperature");
  fluid.sutherland = settings.Choice("viscosity_law") == "SUTHERLAND";
  if (fluid.sutherland) NeedTemperature("Sutherland's law", settings);
  if (!settings.Has("sutherland_temperature")) return;
  fluid.sutherland_ratio = settings.AtLeast("sutherland_temperature", 0) /
                           fluid.reference_temperature;
  if (!fluid.sutherland) {
    settings.RefuseNumber("sutherland_temperature",
                          "has no effect while viscosity_law is CONSTANT");
  }
}

void GasModel::NeedTemperature(const std::string& user,
                               Settings& settings) const {
  if (has_temperature_) return;
  settings.RefuseAbsence(
      "mach", user + " needs it or gas_constant, to define the temperature");
}

void GasModel::CheckBoundaryInput(const Input& input, Settings& physics) const {
  if (std::string_view(input.name) == "temperature")
    NeedTemperature("a boundary's temperature", physics);
}

double GasModel::Pressure(int dimension, const double* state) const {
  double squared = 0;
  for (int i = 1; i <= dimension; ++i) squared += state[i] * state[i];
  return (fluid.gas_gamma - 1) *
         (state[dimension + 1] - squared / (2 * state[0]));
}

double GasModel::Viscosity(int dimension, const double* state) const {
  if (!fluid.sutherland) return fluid.viscosity;
  const double relative = fluid.temperature_unit * Pressure(dimension, state) /
                          (state[0] * fluid.reference_temperature);
  return fluid.viscosity * relative * std::sqrt(relative) *
         (1 + fluid.sutherland_ratio) / (relative + fluid.sutherland_ratio);
}

std::vector<std::string> GasModel::ArgumentNames() const {
  return {"density",    "velocity_x", "velocity_y",
          "velocity_z", "pressure",   "temperature"};
}

std::vector<std::string> GasModel::ArgumentFormulas(int dimension) const {
  std::vector<std::string> formulas = {"u0", "0", "0", "0"};
  std::string squared = "0";
  for (int i = 1; i <= dimension; ++i) {
    formulas[i] = absl::StrFormat("u%d/u0", i);
    absl::StrAppendFormat(&squared, " + u%d^2", i);
  }
  const std::string pressure = absl::StrFormat(
      "%.17g*(u%d - (%s)/(2*u0))", fluid.gas_gamma - 1, dimension + 1, squared);
  formulas.push_back(pressure);
  formulas.push_back(
      absl::StrFormat("%.17g*(%s)/u0", fluid.temperature_unit, pressure));
  return formulas;
}

std::optional<std::string> GasModel::RefuseArgument(
    const std::string& name) const {
  if (name != "temperature" || has_temperature_) return std::nullopt;
  return "the temperature needs mach or gas_constant in physics.navier_stokes";
}

void GasModel::ToConservative(int dimension, double* values) const {
  double& energy = values[dimension + 1];
  energy *= 1 / (fluid.gas_gamma - 1);  // As the kernels round it.
  for (int i = 1; i <= dimension; ++i) {
    energy += values[0] * values[i] * values[i] / 2;
    values[i] *= values[0];
  }
}

void GasModel::FromConservative(int dimension, double* values) const {
  values[dimension + 1] = Pressure(dimension, values);
  for (int i = 1; i <= dimension; ++i) values[i] /= values[0];
}

std::optional<Fault> GasModel::FindFault(int dimension, const double* primitive,
                                         Precision precision) const {
  const double density = primitive[0];
  const double pressure = primitive[dimension + 1];
  const double most = Reach(precision);
  // A projected state with a negative temperature has no density to speak of.
  if (pressure < 0 && density > 0) return Fault{"pressure", pressure};
  if (!(density > 1 / most && density < most)) return Fault{"density", density};
  if (!(pressure > 1 / most && density + pressure < most))
    return Fault{"pressure", pressure};
  return std::nullopt;
}

// The momentum may be zero, so it takes the size that sound would give it.
void GasModel::ToTypicalSizes(int dimension, double /*wave_speed*/,
                              double* state) const {
  std::fill_n(state + 1, dimension, std::sqrt(state[0] * state[dimension + 1]));
}

void GasModel::Show(int dimension, const PointSample& point,
                    std::vector<double>& values) const {
  const double density = point.state[0];
  Eigen::Vector3d velocity = Eigen::Vector3d::Zero();
  Eigen::Matrix3d map = Eigen::Matrix3d::Identity();
  Eigen::Matrix3d along = Eigen::Matrix3d::Zero();
  for (int i = 0; i < dimension; ++i) {
    velocity(i) = point.state[1 + i] / density;
    for (int r = 0; r < dimension; ++r) {
      map(i, r) = point.tangents[r][i];
      along(i, r) = (point.derivatives[r][1 + i] -
                     velocity(i) * point.derivatives[r][0]) /
                    density;
    }
  }
  const Eigen::Matrix3d g = along * map.inverse();  // g(i, j) = d q_i / d x_j
  const double pressure = Pressure(dimension, point.state);
  // With no limiter, the polynomial may dip below zero between the nodes.
  const double sound =
      std::sqrt(std::abs(fluid.gas_gamma * pressure / density));
  values.insert(values.end(),
                {density, velocity(0), velocity(1), velocity(2), pressure,
                 velocity.norm() / sound, g(2, 1) - g(1, 2), g(0, 2) - g(2, 0),
                 g(1, 0) - g(0, 1), -g.cwiseProduct(g.transpose()).sum() / 2});
}

std::vector<const char*> GasModel::RangeNames() const {
  std::vector<const char*> names = {"Mach number"};
  if (has_temperature_) names.push_back("temperature");
  if (is_viscous()) names.push_back("viscosity");
  return names;
}

void GasModel::EvaluateRanges(int dimension, const double* state,
                              double* values) const {
  const double theta = Pressure(dimension, state) / state[0];
  const double temperature = fluid.temperature_unit * theta;
  const double* momentum = state + 1;
  *values++ = std::sqrt(std::inner_product(momentum, momentum + dimension,
                                           momentum, 0.0) /
                        (fluid.gas_gamma * theta)) /
              state[0];
  if (has_temperature_) *values++ = temperature;
  if (is_viscous()) *values = Viscosity(dimension, state);
}

}  // namespace nsfr
