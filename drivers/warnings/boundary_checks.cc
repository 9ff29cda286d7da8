#include "drivers/warnings/boundary_checks.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "absl/strings/str_format.h"
#include "drivers/case/boundary_sample.h"
#include "drivers/warnings/gas_survey.h"
#include "mesh/wrappers/axisymmetric_mesh.h"
#include "mesh/wrappers/face_survey.h"
#include "operators/stage/outlets/mass_flow_outlets.h"

namespace nsfr {

namespace {

double MassFlow(const GasBoundaryNode& node) {
  return node.area * node.gas.density * Inner(node.gas.velocity, node.normal);
}

// Sound and vortices disturb a boundary for a moment. A flow of mass has lasted
// if it is steady, or would have filled a good part of the domain.
bool HasLasted(const Simulation& simulation, double mass_flow) {
  if (simulation.in_time() == nullptr) return true;
  const GasSurvey survey(simulation);
  const double mass =
      survey.Sum(1, [&](Slot slot, int /*thread*/, double* parts) {
        const std::vector<GasNode> nodes = survey.Nodes(slot);
        for (int i = 0; i < std::ssize(nodes); ++i)
          *parts += simulation.space().Mass(slot, i) * nodes[i].density;
      })[0];
  return mass_flow * simulation.progress().time > 0.5 * mass;
}

}  // namespace

Warning CheckOutflow(const Simulation& simulation) {
  constexpr double kGreatestShare = 0.2;
  const GasSurvey survey(simulation);
  enum { kAll, kSubsonic, kParts };
  const auto flows = survey.SumOverBoundaries(
      "outflow", kParts, [](const GasBoundaryNode& node, double* parts) {
        parts[kAll] = std::abs(MassFlow(node));
        if (node.OutwardMach() < 1) parts[kSubsonic] = parts[kAll];
      });
  for (const int boundary : survey.BoundariesWith("outflow")) {
    const std::vector<double>& flow = flows[boundary];
    if (flow[kSubsonic] <= kGreatestShare * flow[kAll]) continue;
    return absl::StrFormat(
        "%.0f%% of the flow through the outflow %s is subsonic along the "
        "normal. Nothing then sets the pressure there, and the answer depends "
        "on the start. Make it a pressure_outlet or a far_field, or move it to "
        "where the flow is supersonic",
        100 * flow[kSubsonic] / flow[kAll], survey.Quoted(boundary));
  }
  return std::nullopt;
}

Warning CheckSupersonicOutlet(const Simulation& simulation) {
  constexpr double kMostly = 0.8;
  constexpr double kMismatch = 0.05;
  const GasSurvey survey(simulation);
  if (survey.BoundariesWith("no_slip_wall").empty()) return std::nullopt;
  enum { kAll, kSupersonic, kInside, kSubsonicArea, kGiven, kParts };
  const auto sums = survey.SumOverBoundaries(
      "pressure_outlet", kParts,
      [](const GasBoundaryNode& node, double* parts) {
        parts[kAll] = std::abs(MassFlow(node));
        if (node.OutwardMach() >= 1) {
          parts[kSupersonic] = parts[kAll];
          parts[kInside] = parts[kAll] * node.gas.pressure;
        } else {
          parts[kSubsonicArea] = node.area;
          parts[kGiven] = node.area * node.Given("pressure").value_or(0);
        }
      });
  for (const int boundary : survey.BoundariesWith("pressure_outlet")) {
    const std::vector<double>& sum = sums[boundary];
    if (sum[kSupersonic] <= kMostly * sum[kAll] || sum[kSubsonicArea] == 0)
      continue;
    const double inside = sum[kInside] / sum[kSupersonic];
    const double given = sum[kGiven] / sum[kSubsonicArea];
    if (std::abs(given / inside - 1) < kMismatch) continue;
    return absl::StrFormat(
        "%.0f%% of the flow through the outlet %s is supersonic, at a mean "
        "pressure of %.4g. The outlet's pressure of %.4g acts on the subsonic "
        "layer at the wall alone, and changes the friction there. Unless the "
        "real flow ends there too, make it an outflow {}",
        100 * sum[kSupersonic] / sum[kAll], survey.Quoted(boundary), inside,
        given);
  }
  return std::nullopt;
}

Warning CheckBackflow(const Simulation& simulation) {
  const GasSurvey survey(simulation);
  enum { kNet, kAll, kScale, kParts };
  const auto flows = survey.SumOverBoundaries(
      "pressure_outlet", kParts,
      [](const GasBoundaryNode& node, double* parts) {
        if (node.Given("temperature")) return;
        parts[kNet] = -MassFlow(node);
        parts[kAll] = std::abs(MassFlow(node));
        parts[kScale] = node.area * node.gas.density *
                        (node.gas.speed() + 1e-4 * node.gas.sound);
      });
  for (const int boundary : survey.BoundariesWith("pressure_outlet")) {
    const std::vector<double>& flow = flows[boundary];
    if (flow[kNet] <= 0.5 * flow[kAll] || flow[kNet] <= 0.1 * flow[kScale])
      continue;
    if (!HasLasted(simulation, flow[kNet])) continue;
    return absl::StrFormat(
        "gas flows in through the outlet %s, at a rate of %.3g, and nothing "
        "sets its temperature. Give the outlet a temperature, or make it an "
        "inlet",
        survey.Quoted(boundary), flow[kNet]);
  }
  return std::nullopt;
}

Warning CheckReversedInlet(const Simulation& simulation) {
  if (simulation.in_time() != nullptr) return std::nullopt;
  const GasSurvey survey(simulation);
  enum { kNet, kScale, kParts };
  const auto flows = survey.SumOverBoundaries(
      "total_inlet", kParts, [](const GasBoundaryNode& node, double* parts) {
        parts[kNet] = MassFlow(node);
        parts[kScale] = std::abs(MassFlow(node)) +
                        1e-7 * node.area * node.gas.density * node.gas.sound;
      });
  for (const int boundary : survey.BoundariesWith("total_inlet")) {
    if (flows[boundary][kNet] <= 0.5 * flows[boundary][kScale]) continue;
    return absl::StrFormat(
        "gas leaves through the total_inlet %s, at a rate of %.3g. Check its "
        "pressure against that of the outlet%s",
        survey.Quoted(boundary), flows[boundary][kNet],
        simulation.problem().functions.forcing.potential.evaluate
            ? ", which must allow for the weight of the gas or the centrifugal "
              "force"
            : "");
  }
  return std::nullopt;
}

// A far field holds P + rho a q, so any difference in the pressure that the
// flow needs costs it velocity. But a slow stream beside a jet is meant to be
// entrained.
Warning CheckFarFieldInflow(const Simulation& simulation) {
  constexpr double kMismatch = 0.05;
  constexpr double kJetRatio = 3;
  const GasSurvey survey(simulation);
  enum { kGiven, kActual, kScale, kMomentum, kParts };
  const auto flows = survey.SumOverBoundaries(
      "far_field", kParts, [&](const GasBoundaryNode& node, double* parts) {
        const GasNode outside = survey.FromInputs(node.inputs.data());
        const double inflow = -Inner(outside.velocity, node.normal);
        parts[kScale] = node.area * outside.density * outside.speed();
        parts[kMomentum] = parts[kScale] * outside.speed();
        if (inflow <= 0) return;
        parts[kGiven] = node.area * outside.density * inflow;
        parts[kActual] =
            inflow < outside.sound ? -MassFlow(node) : parts[kGiven];
      });
  if (flows.empty()) return std::nullopt;
  const Forcing& forcing = simulation.problem().unchecked.forcing;
  for (const int boundary : survey.BoundariesWith("far_field")) {
    const std::vector<double>& flow = flows[boundary];
    if (!forcing.boundaries[boundary].values.steady ||
        flow[kGiven] <= 0.1 * flow[kScale] ||
        std::abs(flow[kActual] / flow[kGiven] - 1) < kMismatch ||
        !HasLasted(simulation, flow[kGiven]))
      continue;
    const Range other_inflows = survey.FindBoundaryRange(
        [&](const GasBoundaryNode& node) -> std::optional<double> {
          if (node.boundary == boundary || !node.condition.is_inlet)
            return std::nullopt;
          return -Inner(node.gas.velocity, node.normal);
        });
    if (other_inflows.most > kJetRatio * flow[kMomentum] / flow[kScale])
      continue;
    const Range excess = survey.FindBoundaryRange(
        [&](const GasBoundaryNode& node) -> std::optional<double> {
          if (node.boundary != boundary) return std::nullopt;
          return node.gas.pressure - node.Given("pressure").value_or(0);
        });
    return absl::StrFormat(
        "the far field %s lets in %.0f%% of the mass that its state would "
        "carry, since the pressure inside differs from its own by %.3g. Add "
        "that to its pressure until the two agree, or move it farther from the "
        "body",
        survey.Quoted(boundary), 100 * flow[kActual] / flow[kGiven],
        (excess.least + excess.most) / 2);
  }
  return std::nullopt;
}

// The far field holds P - rho a q there, so the slow gas at the wall meets a
// suction.
Warning CheckFarFieldOnWall(const Simulation& simulation) {
  constexpr double kDeficit = 0.5;
  const GasSurvey survey(simulation);
  const std::vector<int> walls = survey.BoundariesWith("no_slip_wall");
  if (walls.empty()) return std::nullopt;
  const auto is_at_wall = [&](Slot slot) {
    return std::ranges::any_of(simulation.space().batches().Patches(slot.batch),
                               [&](const BoundaryPatch& patch) {
                                 return (patch.lanes >> slot.lane & 1) != 0 &&
                                        std::ranges::count(walls,
                                                           patch.boundary) > 0;
                               });
  };
  // The given flow through the wall's elements, and the part that is missing.
  enum { kGiven, kMissing, kParts };
  const auto flows = survey.SumOverBoundaries(
      "far_field", kParts, [&](const GasBoundaryNode& node, double* parts) {
        const Point given = node.GivenVector("velocity");
        const double outflow = Inner(given, node.normal);
        if (outflow <= 0.5 * Distance(given) || !is_at_wall(node.slot)) return;
        parts[kGiven] = node.area * outflow;
        parts[kMissing] =
            node.area * (outflow - Inner(node.gas.velocity, node.normal));
      });
  for (const int boundary : survey.BoundariesWith("far_field")) {
    if (flows[boundary][kMissing] <= kDeficit * flows[boundary][kGiven])
      continue;
    return absl::StrFormat(
        "a boundary layer leaves through the far field %s, whose state has "
        "none. That draws the layer out, and on a plate it adds 5%% to the "
        "drag. Make that part a pressure_outlet, or an outflow if the stream "
        "is supersonic",
        survey.Quoted(boundary));
  }
  return std::nullopt;
}

// The inlet is then choked, and the gas expands through a fan behind it.
Warning CheckChokedInlet(const Simulation& simulation) {
  constexpr double kSonic = 0.98;
  const GasSurvey survey(simulation);
  enum { kAll, kChoked, kPressure, kParts };
  for (const std::string condition : {"total_inlet", "mass_flow_inlet"}) {
    const auto flows = survey.SumOverBoundaries(
        condition, kParts, [&](const GasBoundaryNode& node, double* parts) {
          parts[kAll] = std::abs(MassFlow(node));
          parts[kPressure] =
              parts[kAll] * TotalPressure(survey.fluid().gas_gamma,
                                          node.gas.pressure, node.gas.mach());
          if (node.OutwardMach() < 0 && node.gas.mach() > kSonic)
            parts[kChoked] = parts[kAll];
        });
    for (const int boundary : survey.BoundariesWith(condition)) {
      const std::vector<double>& flow = flows[boundary];
      if (flow[kChoked] <= 0.5 * flow[kAll]) continue;
      return absl::StrFormat(
          "%.0f%% of the flow through the %s %s is choked, so it enters at "
          "Mach 1 and no faster. %sFor a supersonic inflow, make it a "
          "far_field",
          100 * flow[kChoked] / flow[kAll], condition, survey.Quoted(boundary),
          condition == "total_inlet"
              ? ""
              : absl::StrFormat(
                    "Its rate of %.4g takes a total pressure of %.4g. Check "
                    "the rate, which is that of the whole boundary. ",
                    flow[kAll], flow[kPressure] / flow[kAll]));
    }
  }
  return std::nullopt;
}

Warning CheckChokedOutlet(const Simulation& simulation) {
  if (simulation.in_time() == nullptr) return std::nullopt;
  Discretization& discretization = simulation.system().discretization();
  discretization.boundaries().SetTime(simulation.progress().time);
  const Warning choking = DescribeChoking(discretization.schedule().workspace(),
                                          simulation.system().state());
  return choking ? Warning(absl::StrFormat(
                       "at t = %.6g %s", simulation.progress().time, *choking))
                 : std::nullopt;
}

Warning CheckFlowAcrossAxis(const Simulation& simulation) {
  const Space& space = simulation.space();
  if (!space.scheme().axisymmetric) return std::nullopt;
  const Problem& problem = simulation.problem();
  double worst = 0;
  ForOwnFaces(space.mesh(), space.ranks(), [&](const MeshFace& at) {
    if (!at.link.is_boundary()) return;
    const RadialExtent extent =
        RadialExtentOf(space.mesh(), at.element, at.face);
    if (!extent.touches_axis()) return;
    const BoundarySample sample(space.mesh(), space.scheme(),
                                problem.unchecked.forcing, at,
                                extent.innermost);
    if (!sample.traits.is_inlet) return;
    for (const char* input : {"velocity", "direction"}) {
      const Point vector = sample.GivenVector(input);
      worst =
          std::max(worst, std::atan2(std::abs(vector[1]), std::abs(vector[0])));
    }
  });
  const double degrees = space.ranks().Max(worst) * 180 / std::numbers::pi;
  if (!(degrees > 0.01)) return std::nullopt;
  return absl::StrFormat(
      "an inflow meets the axis at %.3g degrees. In an axisymmetric case the "
      "second component is radial, so that is a source or a sink "
      "on the axis, and no angle of attack. Let it vanish at y = 0, or solve "
      "the case in 3D",
      degrees);
}

}  // namespace nsfr
