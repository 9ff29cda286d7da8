#include "drivers/warnings/source_checks.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "absl/strings/str_format.h"
#include "drivers/initial/source_at_point.h"
#include "drivers/warnings/gas_survey.h"
#include "mesh/wrappers/axisymmetric_mesh.h"
#include "mesh/wrappers/face_survey.h"
#include "operators/element/inputs.h"
#include "operators/space/grid_values.h"

namespace nsfr {

namespace {

// What the source does to a gas at one point.
struct ForceAndPower {
  Point force;
  double power;
};

// `inputs` gives the variables that `gas` lacks. At the run's present time.
// Each thread needs its own copy of the forcing.
ForceAndPower SourceOnGas(const Simulation& simulation, const Forcing& forcing,
                          const Point& x, const GasNode& gas,
                          std::vector<double> inputs) {
  const Scheme& scheme = simulation.space().scheme();
  const Layout& layout = scheme.layout();
  inputs[layout.density()] = gas.density;
  std::copy_n(gas.velocity.begin(), scheme.dimension,
              &inputs[layout.velocity(0)]);
  inputs[layout.pressure()] = gas.pressure;
  const std::vector<double> state = StatesOfInputs(scheme, std::move(inputs));
  const std::vector<double> source =
      SourceAt(forcing, x, simulation.progress().time, state);
  return {PointAt(absl::MakeSpan(source).subspan(layout.momentum(0)),
                  scheme.dimension, 0),
          source[layout.energy()]};
}

}  // namespace

// An element's height is measured in the pressure's scale heights. It counts
// only as far as the pressure does fall, since gas in free fall has no balance
// to keep.
Warning CheckGravity(const Simulation& simulation) {
  constexpr double kTallest = 0.1;
  constexpr double kNearlyAtRest = 0.2;  // A Mach number.
  if (simulation.spec().source().momentum().empty() ||
      simulation.in_time() == nullptr)
    return std::nullopt;
  // A force that changes with time holds nothing at rest.
  if (!simulation.problem().unchecked.forcing.source.steady)
    return std::nullopt;
  const Space& space = simulation.space();
  const GasSurvey survey(simulation);
  const std::vector forcings(space.threads(),
                             simulation.problem().unchecked.forcing);
  const MeshMaximum height = survey.FindGreatest([&](Slot slot, int thread) {
    const std::vector<GasNode> nodes = survey.Nodes(slot);
    const double fall = std::log(PressureRatio(nodes));
    if (fall <= kTallest) return 0.0;
    const std::vector<Point> points = space.NodePoints(slot);
    GasNode resting = survey.Mean(slot);
    if (resting.mach() > kNearlyAtRest) return 0.0;
    resting.velocity = {};
    const Point force = SourceOnGas(simulation, forcings[thread], points[0],
                                    resting, survey.InputsAt(slot, 0))
                            .force;
    Range head = EmptyRange();
    for (const Point& x : points)
      head = Hull(head, {Inner(force, x), Inner(force, x)});
    return std::min(fall, (head.most - head.least) / resting.pressure);
  });
  if (!(height.value > kTallest)) return std::nullopt;
  return absl::StrFormat(
      "source.momentum holds up the gas, as gravity does, and is "
      "not well balanced: a column at rest drifts. The pressure changes by a "
      "factor of %.3g across one element %s. Give the force as "
      "source.potential, or refine the mesh along it until that is below %.3g",
      std::exp(height.value), height.place, std::exp(kTallest));
}

Warning CheckPotentialResolution(const Simulation& simulation) {
  constexpr double kTolerable = 0.02;  // Of the potential's range.
  if (!simulation.spec().source().has_potential()) return std::nullopt;
  const Space& space = simulation.space();
  const Mesh& mesh = space.mesh();
  const LineBasis& basis = space.element().basis;
  const LineBasis between(space.scheme().degree, NodeSet::kGauss);
  const std::vector functions(space.threads(),
                              simulation.problem().unchecked.forcing.potential);
  const auto sample = [&](Slot slot, int thread,
                          absl::Span<const double> points) {
    return ValuesOnGrid(space, slot, points, functions[thread], 1);
  };
  const GasSurvey survey(simulation);
  const MeshMaximum error = survey.FindGreatest([&](Slot slot, int thread) {
    const std::vector<double> exact = sample(slot, thread, between.rule.points);
    const std::vector<double> found =
        ApplyAlongAll(between.from_lobatto, mesh.dimension(), 1,
                      sample(slot, thread, basis.lobatto_points));
    double most = 0;
    for (size_t i = 0; i < exact.size(); ++i)
      most = std::max(most, std::abs(found[i] - exact[i]));
    return most;
  });
  const Range ends =
      survey.RangeOverElements([&](Slot slot, int thread, Range& own) {
        const auto [least, most] =
            std::ranges::minmax(sample(slot, thread, basis.lobatto_points));
        own = Hull(own, {least, most});
      });
  const double range = ends.most - ends.least;
  const double size = std::abs(ends.least) + std::abs(ends.most);
  if (range == 0 && size > 0)
    return "source.potential is the same everywhere, so it exerts no force. "
           "Gravity g along -y has the potential g*y";
  if (!(error.value > kTolerable * range + 1e-12 * size)) return std::nullopt;
  return absl::StrFormat(
      "the nodes do not resolve source.potential: %s its polynomial is off by "
      "%.3g, and the potential's whole range is %.3g. Refine the mesh there, "
      "or smooth the formula",
      error.place, error.value, range);
}

// A smooth potential rises as the square of the radius at most.
Warning CheckForceAcrossAxis(const Simulation& simulation) {
  const Space& space = simulation.space();
  if (!space.scheme().axisymmetric ||
      !simulation.spec().source().has_potential())
    return std::nullopt;
  const PointFunction& potential =
      simulation.problem().unchecked.forcing.potential;
  double steepest = 0;
  ForOwnFaces(space.mesh(), space.ranks(), [&](const MeshFace& at) {
    if (!at.link.is_boundary() ||
        !RadialExtentOf(space.mesh(), at.element, at.face).is_on_axis())
      return;
    const double x = CentreOfFace(space.mesh(), at.element, at.face)[0];
    const double step = 1e-2 * space.mesh().Coordinates(at.element, {0.0})[1];
    std::array<double, 3> values = {};
    for (int i = 0; i < 3; ++i)
      potential.evaluate({x, i * step, 0}, 0, &values[i]);
    const double rise = std::abs(values[1] - values[0]);
    if (rise >
        0.4 * std::abs(values[2] - values[0]) + 1e-12 * std::abs(values[0]))
      steepest = std::max(steepest, rise / step);
  });
  steepest = space.ranks().Max(steepest);
  if (steepest == 0) return std::nullopt;
  return absl::StrFormat(
      "source.potential gives a radial acceleration of %.3g on the axis, since "
      "y is the radius. Gravity must act along x, as that of the potential g*x "
      "does",
      steepest);
}

Warning CheckWorkOfForce(const Simulation& simulation) {
  // Of the internal energy, over the time so far.
  constexpr double kNoticeable = 1e-3;
  const pb::Source& given = simulation.spec().source();
  if (given.momentum().empty() || given.has_energy()) return std::nullopt;
  const Space& space = simulation.space();
  const GasSurvey survey(simulation);
  const std::vector forcings(space.threads(),
                             simulation.problem().unchecked.forcing);
  enum { kMissing, kWork, kInternal, kKinetic, kParts };
  const std::vector<double> sums =
      survey.Sum(kParts, [&](Slot slot, int thread, double* parts) {
        const std::vector<GasNode> nodes = survey.Nodes(slot);
        const std::vector<Point> points = space.NodePoints(slot);
        for (int i = 0; i < std::ssize(nodes); ++i) {
          const auto [force, power] =
              SourceOnGas(simulation, forcings[thread], points[i], nodes[i],
                          survey.InputsAt(slot, static_cast<int>(i)));
          const double work = Inner(force, nodes[i].velocity);
          const double volume = space.Mass(slot, i);
          parts[kMissing] += volume * std::abs(work - power);
          parts[kWork] += volume * std::abs(work);
          parts[kInternal] +=
              volume * nodes[i].pressure / (survey.fluid().gas_gamma - 1);
          parts[kKinetic] += volume * 0.5 * nodes[i].density *
                             Inner(nodes[i].velocity, nodes[i].velocity);
        }
      });
  if (!(sums[kMissing] > 0.5 * sums[kWork])) return std::nullopt;
  // In a steady flow, friction would have heated the gas by about its kinetic
  // energy.
  const double lost = simulation.in_time() == nullptr
                          ? sums[kKinetic]
                          : sums[kMissing] * simulation.progress().time;
  if (!(lost > kNoticeable * sums[kInternal])) return std::nullopt;
  return absl::StrFormat(
      "source.momentum does no work, since the case gives no source.energy. "
      "The gas pays for its motion with its own heat, at a rate of %.3g, so "
      "its temperature is wrong. Give the work as source.energy, such as "
      "\"(%s)*velocity_x\" for the first axis, or \"0\" if none is meant",
      sums[kMissing], given.momentum(0));
}

Warning CheckBulkHeating(const Simulation& simulation) {
  constexpr double kNoticeable = 1.1;
  const pb::Source& source = simulation.spec().source();
  if (source.bulk_velocity().empty() || source.has_energy() ||
      source.has_sponge())
    return std::nullopt;
  const GasSurvey survey(simulation);
  const Range sinks = survey.FindBoundaryRange([](const GasBoundaryNode& node) {
    if (!node.condition.is_wall) return std::optional(1.0);
    return node.Given("heat_flux").value_or(0) > 0 ? node.Given("heat_flux")
                                                   : node.Given("temperature");
  });
  if (sinks.least <= sinks.most) return std::nullopt;
  const Range before = survey.FindInitialRange(&GasNode::temperature);
  const Range now = survey.FindRange(&GasNode::temperature);
  if (before.least > before.most || now.least < kNoticeable * before.most)
    return std::nullopt;
  return absl::StrFormat(
      "the work of source.bulk_velocity has heated all the gas from %.4g to "
      "over %.4g, so the Mach number falls and the flow cannot settle. Give a "
      "wall a temperature, through which the heat can leave",
      before.most, now.least);
}

}  // namespace nsfr
