#include "drivers/warnings/source_checks.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "absl/strings/str_format.h"
#include "drivers/warnings/gas_survey.h"
#include "operators/formula/jumps.h"
#include "operators/space/place.h"
#include "operators/space/reductions.h"

namespace nsfr {

namespace {

// The source at a point, for each variable. Each thread needs its own copy.
class SourceAtPoint {
 public:
  explicit SourceAtPoint(const Simulation& simulation)
      : scheme_(simulation.space().scheme()),
        time_(simulation.progress().time),
        forcing_(simulation.UnwatchedFunctions().forcing) {}

  std::vector<double> At(const Point& x, double time,
                         const double* state) const {
    std::vector<double> values(scheme_.variables());
    if (forcing_.source.evaluate)
      forcing_.source.evaluate(x, time, values.data());
    if (!forcing_.state_source.evaluate) return values;
    std::vector<double> more(values.size());
    forcing_.state_source.evaluate(x, time, state, more.data());
    for (size_t v = 0; v < values.size(); ++v) values[v] += more[v];
    return values;
  }

  // At the run's present time.
  std::vector<double> operator()(const Point& x, const GasNode& gas) const {
    std::vector<double> state = {gas.density};
    state.insert(state.end(), gas.velocity.begin(),
                 gas.velocity.begin() + scheme_.dimension);
    state.push_back(gas.pressure);
    scheme_.model().ToConservative(scheme_.dimension, state.data());
    return At(x, time_, state.data());
  }

  Point Force(const std::vector<double>& values) const {
    return PointAt(absl::MakeSpan(values).subspan(1), scheme_.dimension, 0);
  }

 private:
  const Scheme& scheme_;
  double time_;
  Forcing forcing_;
};

bool VariesInSpace(const Expression* expression) {
  return expression != nullptr &&
         std::ranges::any_of(expression->OutputTerms(), [&](int term) {
           return (expression->terms()[term].depends & Term::kOnPlace) != 0;
         });
}

// The integrals of a source over an element, by the scheme's nodes and by a
// finer rule.
class SourceIntegrals {
 public:
  explicit SourceIntegrals(const Space& space)
      : space_(space),
        fine_(GaussRule(
            std::max(std::array{64, 20, 6}[space.element().dimension - 1],
                     space.element().n + 1))),
        to_fine_(InterpolationMatrix(space.element().basis.rule.points,
                                     fine_.points)) {}

  // For each variable, adds the size of their difference to `errors`, and the
  // integral of the source's magnitude to `sizes`.
  void Compare(Slot slot,
               absl::FunctionRef<std::vector<double>(const Point&)> source,
               double* errors, double* sizes) const {
    const ReferenceElement& element = space_.element();
    std::vector<double> differences(element.variables);
    const auto add = [&](const Point& x, double weight) {
      const std::vector<double> values = source(x);
      for (int v = 0; v < element.variables; ++v) {
        differences[v] += weight * values[v];
        sizes[v] += 0.5 * std::abs(weight * values[v]);
      }
    };
    // A node on a face takes its own element's side of a jump.
    std::vector<double> inside = element.basis.rule.points;
    for (double& point : inside) point *= 1 - 1e-8;
    const int64_t id = space_.batches().element(slot);
    const std::vector<double> nodes = space_.mesh().Coordinates(id, inside);
    std::vector<double> jacobians(element.nodes);
    for (int node = 0; node < element.nodes; ++node) {
      add(PointAt(nodes, element.dimension, node), -space_.Mass(slot, node));
      jacobians[node] = space_.Mass(slot, node) / element.weights[node];
    }
    jacobians = ApplyAlongAll(to_fine_, element.dimension, 1, jacobians);
    const std::vector<double> points =
        space_.mesh().Coordinates(id, fine_.points);
    const int n = static_cast<int>(fine_.points.size());
    for (int point = 0; point < std::ssize(jacobians); ++point) {
      double weight = jacobians[point];
      for (int axis = 0; axis < element.dimension; ++axis)
        weight *= fine_.weights[point / Power(n, axis) % n];
      add(PointAt(points, element.dimension, point), weight);
    }
    for (int v = 0; v < element.variables; ++v)
      errors[v] += std::abs(differences[v]);
  }

 private:
  const Space& space_;
  Quadrature fine_;
  Matrix to_fine_;
};

}  // namespace

Warning CheckSourceResolution(Simulation& simulation) {
  if (!simulation.spec().has_source()) return std::nullopt;
  const Forcing forcing = simulation.UnwatchedFunctions().forcing;
  const Expression* formulas = forcing.source.expression
                                   ? forcing.source.expression.get()
                                   : forcing.state_source.expression.get();
  if (!VariesInSpace(formulas)) return std::nullopt;
  // The errors of a smooth source mostly cancel between elements.
  const double tolerance = JumpsInSpace(*formulas) ? 0.02 : 0.1;
  std::vector<double> times = {0};
  if (!forcing.source.steady || !forcing.state_source.steady) {
    for (const double share : {0.236, 0.618})
      times.push_back(share * simulation.spec().time().end());
  }
  const Space& space = simulation.space();
  const int variables = space.element().variables;
  const SourceIntegrals integrals(space);
  const std::vector<SourceAtPoint> sources(space.threads(),
                                           SourceAtPoint(simulation));
  Field parts =
      space.NewDoubles(1, 2 * variables);  // The errors, then the sizes.
  space.ForEachElement([&](Slot slot, int thread) {
    const std::vector<double> state = simulation.system().state().Get(slot);
    std::vector<double> own(2 * variables);
    for (const double time : times) {
      integrals.Compare(
          slot,
          [&](const Point& x) {
            return sources[thread].At(x, time, state.data());
          },
          own.data(), own.data() + variables);
    }
    parts.Set(slot, own);
  });
  std::vector<double> sums(2 * variables);
  SumOverMesh(space, parts, absl::MakeSpan(sums));
  double greatest = 0;
  for (int v = 0; v < variables; ++v)
    greatest = std::max(greatest, sums[variables + v]);
  for (int v = 0; v < variables; ++v) {
    const double size = sums[variables + v];
    // A formula whose terms cancel leaves only round-off.
    if (!(sums[v] > tolerance * size) || size < 1e-12 * greatest) continue;
    return absl::StrFormat(
        "the nodes do not resolve the source, so they miss or add %.2g%% of "
        "it, "
        "most of all %s. Put its edges on faces of the elements, or refine the "
        "mesh there",
        std::min(100 * sums[v] / size, 99.0), WhereGreatest(space, parts, v));
  }
  return std::nullopt;
}

// An element's height is measured in the pressure's scale heights. It counts
// only as far as the pressure does fall, since gas in free fall has no balance
// to keep.
Warning CheckGravity(Simulation& simulation) {
  constexpr double kTallest = 0.1;
  constexpr double kNearlyAtRest = 0.2;  // A Mach number.
  if (simulation.spec().source().momentum().empty() ||
      simulation.steady() != nullptr)
    return std::nullopt;
  // A force that changes with time holds nothing at rest.
  const Forcing forcing = simulation.UnwatchedFunctions().forcing;
  if (!forcing.source.steady) return std::nullopt;
  const Space& space = simulation.space();
  const GasSurvey survey(simulation);
  const std::vector<SourceAtPoint> sources(space.threads(),
                                           SourceAtPoint(simulation));
  const Greatest height = survey.FindGreatest([&](Slot slot, int thread) {
    const std::vector<GasNode> nodes = survey.Nodes(slot);
    const double fall = std::log(PressureRatio(nodes));
    if (fall <= kTallest) return 0.0;
    const std::vector<Point> points = space.NodePoints(slot);
    GasNode resting = survey.Mean(slot);
    if (resting.mach() > kNearlyAtRest) return 0.0;
    resting.velocity = {};
    const Point force =
        sources[thread].Force(sources[thread](points[0], resting));
    Range head = EmptyRange();
    for (const Point& x : points)
      head = Widened(head, {Inner(force, x), Inner(force, x)});
    return std::min(fall, (head.most - head.least) / resting.pressure);
  });
  if (!(height.value > kTallest)) return std::nullopt;
  return absl::StrFormat(
      "source.momentum holds up the gas, as gravity does, and the scheme is "
      "not well balanced: a column at rest drifts. The pressure changes by a "
      "factor of %.3g across one element %s. Refine the mesh along the force "
      "until that is below %.3g",
      std::exp(height.value), height.place, std::exp(kTallest));
}

Warning CheckWorkOfForce(Simulation& simulation) {
  // Of the internal energy, over the time so far.
  constexpr double kNoticeable = 1e-3;
  const pb::Source& given = simulation.spec().source();
  if (given.momentum().empty() || given.has_energy()) return std::nullopt;
  const Space& space = simulation.space();
  const GasSurvey survey(simulation);
  const std::vector<SourceAtPoint> sources(space.threads(),
                                           SourceAtPoint(simulation));
  enum { kMissing, kWork, kInternal, kKinetic, kParts };
  const std::vector<double> sums =
      survey.Sum(kParts, [&](Slot slot, int thread, double* parts) {
        const std::vector<GasNode> nodes = survey.Nodes(slot);
        const std::vector<Point> points = space.NodePoints(slot);
        for (int i = 0; i < std::ssize(nodes); ++i) {
          const std::vector<double> source =
              sources[thread](points[i], nodes[i]);
          const double work =
              Inner(sources[thread].Force(source), nodes[i].velocity);
          const double volume = space.Mass(slot, i);
          parts[kMissing] += volume * std::abs(work - source.back());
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
  const double lost = simulation.steady() != nullptr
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

Warning CheckBulkHeating(Simulation& simulation) {
  constexpr double kNoticeable = 1.1;
  const pb::Source& source = simulation.spec().source();
  if (simulation.bulk() == nullptr || source.has_energy() ||
      source.has_sponge())
    return std::nullopt;
  const GasSurvey survey(simulation);
  const Range sinks = survey.FindBoundaryRange([](const GasBoundaryNode& node) {
    return node.condition.is_wall ? node.Given("temperature") : 1.0;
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
