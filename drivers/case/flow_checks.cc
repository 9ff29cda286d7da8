#include "drivers/case/flow_checks.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "drivers/case/boundary_sample.h"
#include "flux/gas/gas_model.h"
#include "mesh/parallel/exact_sum.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

absl::Status CheckSubsonic(const Problem& problem, const Fluid& fluid,
                           const MeshFace& at) {
  if (!at.link.is_boundary() ||
      !problem.ConditionAt(at.link.boundary).has_velocity_inlet())
    return absl::OkStatus();
  const BoundarySample sample(problem.mesh(), problem.scheme,
                              problem.unchecked.forcing, at);
  const FaceArea face = AreaOfFace(problem.mesh(), at.element, at.face);
  const double temperature = sample.Given("temperature").value_or(0);
  const double mach =
      -Inner(sample.GivenVector("velocity"), face.vector) / face.area /
      std::sqrt(fluid.gas_gamma * temperature / fluid.temperature_unit);
  if (!(mach >= 1 && temperature > 0)) return absl::OkStatus();
  return problem.file.origin.RefuseField(
      problem.FieldAt(at.link.boundary) + ".velocity_inlet.velocity",
      absl::StrFormat("enters at Mach %.3g at %s, where the temperature is %g "
                      "and the gas constant %g. A supersonic inflow needs its "
                      "pressure too: make it a far_field",
                      mach, Describe(sample.place, sample.dimension),
                      temperature, 1 / fluid.temperature_unit));
}

// The mass that a unit of area passes at Mach 1, from a total state.
double SonicMassFlux(const Fluid& fluid, double pressure, double temperature) {
  const double g = fluid.gas_gamma;
  return pressure * std::sqrt(g * fluid.temperature_unit / temperature) *
         std::pow(2 / (g + 1), (g + 1) / (2 * (g - 1)));
}

// What a boundary asks for, and what it could pass.
struct Capacity {
  double area;
  double rate;
  double sonic_flow;  // Of a total inlet.
  double sonic_flux;  // The greatest on it.
};

std::vector<Capacity> MeasureCapacities(const Problem& problem,
                                        const Fluid& fluid) {
  const size_t count = problem.mesh().boundary_names().size();
  std::vector<ExactSum> sums(2 * count);
  std::vector<double> maxima(2 * count);
  ForOwnFaces(problem.mesh(), problem.ranks, [&](const MeshFace& at) {
    if (!at.link.is_boundary()) return;
    const BoundarySample sample(problem.mesh(), problem.scheme,
                                problem.unchecked.forcing, at);
    if (sample.traits.is_wall) return;
    const size_t first = 2 * static_cast<size_t>(at.link.boundary);
    const double area = AreaOfFace(problem.mesh(), at.element, at.face).area;
    const double flux =
        sample.Is("total_inlet")
            ? SonicMassFlux(fluid, sample.Given("pressure").value_or(0),
                            sample.Given("temperature").value_or(1))
            : 0;
    sums[first].Add(area);
    sums[first + 1].Add(area * flux);
    maxima[first] = sample.Given(kMassFlowRate.name).value_or(0);
    maxima[first + 1] = std::max(maxima[first + 1], flux);
  });
  problem.ranks.Sum(absl::MakeSpan(sums));
  problem.ranks.Max(absl::MakeSpan(maxima));
  std::vector<Capacity> capacities;
  for (size_t at = 0; at < sums.size(); at += 2)
    capacities.push_back(
        {sums[at].Value(), maxima[at], sums[at + 1].Value(), maxima[at + 1]});
  return capacities;
}

// A throat between the boundaries shows only once the solve has converged.
absl::Status CheckSteadyRates(const Problem& problem, const Fluid& fluid) {
  const std::vector<Capacity> capacities = MeasureCapacities(problem, fluid);
  const std::vector<std::string>& names = problem.mesh().boundary_names();
  double supplied = 0;
  double demanded = 0;
  double sonic_flux = 0;
  bool has_rate_inlet = false;
  int last = 0;
  for (int b = 0; b < std::ssize(names); ++b) {
    const pb::Boundary& condition = problem.ConditionAt(b);
    if (capacities[b].area > 0 && !condition.has_total_inlet() &&
        !condition.has_mass_flow_inlet() && !condition.has_mass_flow_outlet())
      return absl::OkStatus();
    (condition.has_mass_flow_outlet() ? demanded : supplied) +=
        capacities[b].rate + capacities[b].sonic_flow;
    sonic_flux = std::max(sonic_flux, capacities[b].sonic_flux);
    has_rate_inlet |= condition.has_mass_flow_inlet();
    if (condition.has_mass_flow_outlet() ||
        (demanded == 0 && condition.has_mass_flow_inlet()))
      last = b;
  }
  const auto refuse = [&](int b, const std::string& reason) {
    return problem.file.origin.Refuse(
        problem.FieldAt(b) + (problem.ConditionAt(b).has_mass_flow_outlet()
                                  ? ".mass_flow_outlet.rate"
                                  : ".mass_flow_inlet.rate"),
        capacities[b].rate, reason);
  };
  if (sonic_flux == 0) {
    if (!(std::abs(demanded - supplied) > 1e-12 * supplied))
      return absl::OkStatus();
    return refuse(
        last, absl::StrFormat(
                  "%.12g enters and %.12g leaves, so there is no steady state. "
                  "Make one boundary a pressure_outlet or a total_inlet",
                  supplied, demanded));
  }
  // The survey's areas and its values are a little off.
  constexpr double kMargin = 1.01;
  if (demanded > kMargin * supplied)
    return refuse(last, absl::StrFormat("the outlets ask for %.6g in all, but "
                                        "the inlets are choked at %.6g",
                                        demanded, supplied));
  // Work and heat can raise the flux at which the gas chokes.
  const auto is_plain = [](const pb::Boundary& b) {
    const pb::NoSlipWall& wall = b.no_slip_wall();
    return wall.velocity().empty() && !wall.has_temperature() &&
           !wall.has_heat_flux();
  };
  if (has_rate_inlet || problem.spec().has_source() ||
      !std::ranges::all_of(problem.spec().boundary(), is_plain))
    return absl::OkStatus();
  for (int b = 0; b < std::ssize(names); ++b) {
    if (const double most = sonic_flux * capacities[b].area;
        capacities[b].rate > kMargin * most)
      return refuse(b,
                    absl::StrFormat("\"%s\" has the area %.6g, and from the "
                                    "inlet's total state it is choked at %.6g",
                                    names[b], capacities[b].area, most));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckFlows(const Problem& problem) {
  const auto* gas = dynamic_cast<const GasModel*>(&problem.scheme.model());
  if (gas == nullptr) return absl::OkStatus();
  const pb::Case& spec = problem.spec();
  const auto any = [&](auto has) {
    return std::ranges::any_of(spec.boundary(), has);
  };
  if (any(&pb::Boundary::has_velocity_inlet))
    NSFR_RETURN_IF_ERROR(
        CheckFaces(problem.mesh(), problem.ranks, [&](const MeshFace& at) {
          return CheckSubsonic(problem, gas->fluid, at);
        }));
  const bool has_rates = any(&pb::Boundary::has_mass_flow_outlet) ||
                         any(&pb::Boundary::has_mass_flow_inlet);
  if (!has_rates || !spec.has_steady() || spec.source().has_density() ||
      spec.source().has_sponge())
    return absl::OkStatus();
  return CheckSteadyRates(problem, gas->fluid);
}

}  // namespace nsfr
