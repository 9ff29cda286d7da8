#include "drivers/simulation/gas_range.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <limits>
#include <numeric>

#include "absl/strings/str_format.h"
#include "drivers/output/flow_sample.h"

namespace nsfr {

namespace {

// It grows with the temperature.
double Viscosity(const Fluid& fluid, double temperature) {
  if (!fluid.sutherland) return fluid.viscosity;
  const double relative = temperature / fluid.reference_temperature;
  return fluid.viscosity * std::pow(relative, 1.5) *
         (1 + fluid.sutherland_ratio) / (relative + fluid.sutherland_ratio);
}

}  // namespace

GasRange MeasureGasRange(const Space& space, const Field& state) {
  const Scheme& scheme = space.scheme();
  const Fluid& fluid = scheme.fluid;
  Field extremes = space.NewField(1, 4);
  space.ForEachElement([&](Slot slot, int /*thread*/) {
    std::array<double, 4> most = {};
    most.fill(-std::numeric_limits<double>::infinity());
    const std::vector<double> values = state.Get(slot);
    for (size_t at = 0; at < values.size(); at += scheme.variables()) {
      const double* u = &values[at];
      const double theta = Pressure(scheme, u) / u[0];
      const double mach =
          std::sqrt(
              std::inner_product(u + 1, u + 1 + scheme.dimension, u + 1, 0.0) /
              (fluid.gas_gamma * theta)) /
          u[0];
      const double temperature = fluid.temperature_unit * theta;
      most = {std::max(most[0], -mach), std::max(most[1], mach),
              std::max(most[2], -temperature), std::max(most[3], temperature)};
    }
    extremes.Set(slot, most);
  });
  std::array<double, 4> most = {};
  space.Max(extremes, absl::MakeSpan(most));
  return {.mach = {-most[0], most[1]},
          .temperature = {-most[2], most[3]},
          .viscosity = {Viscosity(fluid, -most[2]), Viscosity(fluid, most[3])}};
}

std::optional<std::string> DoubtViscosityLaw(const Space& space,
                                             const Field& state) {
  constexpr double kFactor = 10;
  const Fluid& fluid = space.scheme().fluid;
  if (!fluid.sutherland) return std::nullopt;
  const GasRange range = MeasureGasRange(space, state);
  if (range.temperature.most <= kFactor * fluid.reference_temperature &&
      range.temperature.least >= fluid.reference_temperature / kFactor) {
    return std::nullopt;
  }
  return absl::StrFormat(
      "Sutherland's law is used at temperatures from %.4g to %.4g, more than a "
      "factor %g from its reference temperature %g. The viscosity there is "
      "%.4g "
      "to %.4g, not %.4g. The temperature is P / (rho R) with R = %.6g: check "
      "mach or gas_constant, and reference_temperature, in "
      "physics.navier_stokes",
      range.temperature.least, range.temperature.most, kFactor,
      fluid.reference_temperature, range.viscosity.least, range.viscosity.most,
      fluid.viscosity, 1 / fluid.temperature_unit);
}

void PrintWarning(const Communicator& ranks, const std::string& warning) {
  if (ranks.is_root()) absl::FPrintF(stderr, "warning: %s\n", warning);
}

}  // namespace nsfr
