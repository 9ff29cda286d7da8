#include "drivers/warnings/gas_checks.h"

#include <algorithm>

#include "absl/strings/str_format.h"
#include "drivers/warnings/gas_survey.h"

namespace nsfr {

namespace {

// Temperatures this many times apart are most often in different units.
constexpr double kOtherUnits = 10;

// Without units of its own, a case means the flow to be at the reference
// temperature. This factor changes the Mach number by 10%.
constexpr double kOtherFlow = 1.2;

// The temperature that the gas would have at rest.
double TotalTemperature(const Fluid& fluid, const GasNode& node) {
  return node.temperature * TotalOverStatic(fluid.gas_gamma, node.mach());
}

// Of a value of the gas in the initial state and in the far fields.
Range GivenRange(const GasSurvey& survey, const NodeValue& value) {
  return Hull(survey.FindRange(value),
              survey.FindBoundaryRange(
                  [&](const GasBoundaryNode& node) -> std::optional<double> {
                    if (!node.Given("density")) return std::nullopt;
                    return value(survey.FromInputs(node.inputs.data()));
                  }));
}

std::string FromTo(const Range& range) {
  const std::string least = absl::StrFormat("%.4g", range.least);
  const std::string most = absl::StrFormat("%.4g", range.most);
  return least == most ? least : absl::StrCat(least, " to ", most);
}

}  // namespace

Warning CheckReferenceTemperature(const Simulation& simulation) {
  const pb::NavierStokes& gas = simulation.spec().physics().navier_stokes();
  const GasSurvey survey(simulation);
  const Fluid& fluid = survey.fluid();
  if (!fluid.sutherland && !gas.has_mach()) return std::nullopt;
  // Walls set the gas's temperature only if no inflow does.
  const bool has_inflow =
      survey
          .FindBoundaryRange([](const GasBoundaryNode& node) {
            return node.condition.is_inlet ? 1.0 : 0.0;
          })
          .most > 0;
  const Range range = Hull(
      GivenRange(survey, &GasNode::temperature),
      survey.FindBoundaryRange([&](const GasBoundaryNode& node) {
        return has_inflow && node.condition.is_wall ? std::nullopt
                                                    : node.Given("temperature");
      }));
  const double reference = fluid.reference_temperature;
  const double factor =
      gas.has_gas_constant() && gas.has_reference_temperature() ? kOtherUnits
                                                                : kOtherFlow;
  if (range.least <= factor * reference && range.most >= reference / factor)
    return std::nullopt;

  const double nearest = std::clamp(reference, range.least, range.most);
  std::string warning = absl::StrFormat(
      "%s reference temperature %g, but the flow is nowhere near it: its "
      "temperature P / (rho R), with R = %.6g, is %s",
      fluid.sutherland ? "Sutherland's law has the" : "The gas has the",
      reference, 1 / fluid.temperature_unit, FromTo(range));
  if (fluid.sutherland) {
    std::vector<double> state(simulation.space().element().variables);
    const Scheme& scheme = simulation.space().scheme();
    state[scheme.layout().density()] = 1;
    state[scheme.layout().energy()] =
        nearest / fluid.temperature_unit / (fluid.gas_gamma - 1);
    absl::StrAppendFormat(
        &warning, ". At %.4g the viscosity is %.4g, not %.4g", nearest,
        scheme.model().Viscosity(scheme.dimension, state.data()),
        fluid.viscosity);
  }
  if (!gas.has_mach()) {
    return warning +
           ". Check gas_constant in physics.navier_stokes, and give the "
           "reference_temperature at which the viscosity holds";
  }
  return warning +
         absl::StrFormat(
             ". Speed 1 is Mach %.3g there, not %g. At density 1, write the "
             "pressure as \"1/(gas_gamma*mach^2)\". If the temperature is "
             "meant, give it as physics.navier_stokes.reference_temperature",
             gas.mach() / std::sqrt(nearest), gas.mach());
}

Warning CheckBoundaryTemperature(const Simulation& simulation) {
  const GasSurvey survey(simulation);
  const Fluid& fluid = survey.fluid();
  if (!fluid.sutherland) return std::nullopt;
  const Range given = survey.FindBoundaryRange(
      [](const GasBoundaryNode& node) { return node.Given("temperature"); });
  if (given.least > given.most) return std::nullopt;
  const Range gas = {GivenRange(survey, &GasNode::temperature).least,
                     GivenRange(survey, [&](const GasNode& node) {
                       return TotalTemperature(fluid, node);
                     }).most};
  const Range usual =
      Hull(gas, {fluid.reference_temperature, fluid.reference_temperature});
  const bool hot = given.most > kOtherUnits * usual.most;
  if (!hot && given.least >= usual.least / kOtherUnits) return std::nullopt;
  const double odd = hot ? given.most : given.least;
  const Range boundary = survey.FindBoundaryRange(
      [&](const GasBoundaryNode& node) -> std::optional<double> {
        if (node.Given("temperature") != odd) return std::nullopt;
        return node.boundary;
      });
  return absl::StrFormat(
      "Sutherland's law is used at the temperature %.4g of the boundary %s, "
      "but the gas's is %s and the reference temperature is %g. Give them all "
      "in one unit: the gas's is P / (rho R), with R = %.6g",
      odd, survey.Quoted(static_cast<int>(boundary.least)), FromTo(gas),
      fluid.reference_temperature, 1 / fluid.temperature_unit);
}

Warning CheckEddyModel(const Simulation& simulation) {
  const GasSurvey survey(simulation);
  const EddyModel& model = survey.fluid().eddies;
  if (model.kind == EddyModel::kNone || model.factor == 0) return std::nullopt;
  const Scheme& scheme = simulation.space().scheme();
  const std::string name = pb::Les::Model_Name(
      simulation.spec().physics().navier_stokes().les().model());
  if ((model.kind == EddyModel::kSigma && scheme.dimension < 3) ||
      (model.kind == EddyModel::kVreman && scheme.dimension < 2)) {
    return absl::StrFormat(
        "the eddy viscosity of %s is zero in every %dD flow, so this run has "
        "no model. Choose WALE, or leave out physics.navier_stokes.les",
        name, scheme.dimension);
  }
  std::vector<int> walls = survey.BoundariesWith("no_slip_wall");
  std::erase_if(
      walls, [&](int wall) { return simulation.problem().HasWallModel(wall); });
  if (walls.empty()) return std::nullopt;
  if (model.kind == EddyModel::kSmagorinsky) {
    return absl::StrFormat(
        "the eddy viscosity of SMAGORINSKY does not vanish at the wall %s, so "
        "the friction there is too high. Set "
        "physics.navier_stokes.les.model=WALE",
        survey.Quoted(walls[0]));
  }
  if (scheme.dissipation == Dissipation::kNone || scheme.dimension < 3 ||
      scheme.shock_capturing)
    return std::nullopt;
  return absl::StrFormat(
      "%s and the upwind term on the faces both act as a model. Together they "
      "damp the turbulence at the wall %s too much, and in a channel the "
      "friction is then 8%% low. Leave out physics.navier_stokes.les, or set "
      "scheme.dissipation=NO_DISSIPATION",
      name, survey.Quoted(walls[0]));
}

}  // namespace nsfr
