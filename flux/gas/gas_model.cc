#include "flux/gas/gas_model.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "absl/strings/str_format.h"
#include "flux/gas/sutherland-inl.h"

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
  return HWY_NAMESPACE::SutherlandViscosity(fluid.viscosity,
                                            fluid.sutherland_ratio, relative);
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

double GasModel::RelativeEntropy(int dimension, const double* inputs,
                                 const double* other) const {
  const auto excess = [](double ratio) { return ratio - 1 - std::log(ratio); };
  const double coldness = other[0] / other[dimension + 1];
  double squared_slip = 0;
  for (int i = 1; i <= dimension; ++i)
    squared_slip += (inputs[i] - other[i]) * (inputs[i] - other[i]);
  return inputs[0] * (excess(coldness * inputs[dimension + 1] / inputs[0]) +
                      (fluid.gas_gamma - 1) * (excess(other[0] / inputs[0]) +
                                               coldness * squared_slip / 2));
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

}  // namespace nsfr
