#include "drivers/warnings/resolution_checks.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>

#include "absl/strings/str_format.h"
#include "drivers/initial/initial_state.h"
#include "drivers/initial/jumps.h"
#include "drivers/initial/source_at_point.h"
#include "drivers/simulation/simulation.h"
#include "drivers/warnings/fine_rule.h"
#include "operators/formula/jumps.h"
#include "operators/space/face_geometry.h"
#include "operators/space/place.h"
#include "operators/space/reductions.h"

namespace nsfr {

namespace {

// The share of a feature that the nodes may miss or add.
constexpr double kTolerance = 0.1;

// Relative to a formula's values, a smaller error may be round-off.
constexpr double kRoundOff = 1e-12;

// For grids with one, two and three axes: the points along each of the finer
// rule, and of the rule for an element that holds a jump.
constexpr std::array kFinePoints = {64, 20, 6};
constexpr std::array kPointsAtJump = {1024, 96, 24};

int FinePoints(const Space& space, int axes) {
  return std::max(kFinePoints[axes - 1], space.element().n + 1);
}

NodeGrid NodesOf(const Space& space, Slot slot) {
  NodeGrid grid = {space.NodePoints(slot), {}};
  for (int node = 0; node < space.element().nodes; ++node)
    grid.weights.push_back(space.Mass(slot, node));
  return grid;
}

// The times at which a formula is compared. They keep in step with no period.
std::vector<double> SampleTimes(const Simulation& simulation, bool steady) {
  if (steady) return {0};
  const double end = simulation.spec().time().end();
  return {0, 0.236 * end, 0.618 * end};
}

// Where the mesh may still adapt, the flow that a formula makes will have it
// resolved, provided that the nodes see some of its variation. Such a formula's
// error is cleared.
std::vector<FormulaIntegrals> CompareUnlessAdapting(
    const Simulation& simulation, Slot slot, const FineRule& rule,
    const NodeGrid& nodes, int count,
    absl::FunctionRef<void(const Point&, double*)> formulas) {
  constexpr double kLeastSeen = 0.1;
  const std::vector<double> at_nodes =
      ValuesAt(DrawnInwards(nodes.points), count, formulas);
  std::vector<FormulaIntegrals> integrals =
      rule.Compare(nodes, at_nodes, formulas);
  const Space& space = simulation.space();
  if (space.mesh().RefinementLevel(space.batches().element(slot)) >=
      simulation.spec().adapt().max_level())
    return integrals;
  for (int k = 0; k < count; ++k) {
    double seen = 0;
    for (size_t i = 0; i < nodes.weights.size(); ++i)
      seen +=
          nodes.weights[i] * std::abs(at_nodes[i * count + k] - at_nodes[k]);
    if (seen > kLeastSeen * integrals[k].variation) integrals[k].error = 0;
  }
  return integrals;
}

// The integrals of some formulas, over each element or some of its faces.
class Tally {
 public:
  Tally(const Space& space, int formulas)
      : space_(space),
        formulas_(formulas),
        parts_(space.NewDoubles(1, formulas * kParts + 1)) {}

  // Threads may add to different elements at once.
  void Add(Slot slot, const NodeGrid& grid,
           absl::Span<const FormulaIntegrals> integrals) {
    std::vector<double> own = parts_.Get(slot);
    double* part = own.data();
    for (const FormulaIntegrals& of_one : integrals) {
      for (const double value :
           {of_one.error, of_one.value, of_one.magnitude, of_one.variation})
        *part++ += value;
    }
    for (const double weight : grid.weights) own.back() += weight;
    parts_.Set(slot, own);
  }

  // What follows is of some of the formulas together, over the whole mesh.
  // Every rank calls it.
  struct Totals {
    double error;
    double magnitude;
    // The integral of their excess over their means: the size of what stands
    // out from a uniform background.
    double feature;
    // The greatest mean error in an element, over the greatest mean magnitude.
    double local_error;
    std::string place;  // Of the greatest error.
  };
  Totals Sum(absl::Span<const int> formulas) const;

 private:
  enum { kError, kValue, kMagnitude, kVariation, kParts };

  const Space& space_;
  int formulas_;
  Field parts_;  // Those of each formula, and then the volume or the area.
};

Tally::Totals Tally::Sum(absl::Span<const int> formulas) const {
  std::vector<double> whole(formulas_ * kParts + 1);
  SumOverMesh(space_, parts_, absl::MakeSpan(whole));
  enum { kMeanError, kMeanMagnitude, kErrors, kSizes, kWithin, kBetween, kAll };
  Field joint = space_.NewDoubles(1, kAll);
  space_.ForEachElement([&](Slot slot, int /*thread*/) {
    const std::vector<double> own = parts_.Get(slot);
    if (own.back() == 0) return;
    std::vector<double> sums(kAll);
    for (const int formula : formulas) {
      const double* part = &own[formula * kParts];
      const double mean = whole[formula * kParts + kValue] / whole.back();
      sums[kErrors] += part[kError];
      sums[kSizes] += part[kMagnitude];
      sums[kWithin] += part[kVariation];
      sums[kBetween] += std::abs(part[kValue] - mean * own.back());
    }
    sums[kMeanError] = sums[kErrors] / own.back();
    sums[kMeanMagnitude] = sums[kSizes] / own.back();
    joint.Set(slot, sums);
  });
  std::array<double, kAll> sums = {};
  std::array<double, kErrors> greatest = {};
  SumOverMesh(space_, joint, absl::MakeSpan(sums));
  MaxOverMesh(space_, joint, absl::MakeSpan(greatest));
  return {.error = sums[kErrors],
          .magnitude = sums[kSizes],
          .feature = std::max(sums[kWithin], sums[kBetween]) / 2,
          .local_error = greatest[kMeanError] / greatest[kMeanMagnitude],
          .place = WhereGreatest(space_, joint, kErrors)};
}

// The places of one input's components among formulas that give all the
// `inputs`, `times` over.
std::vector<int> FormulasOf(std::span<const Input> inputs, size_t input,
                            int dimension, size_t times) {
  std::vector<int> formulas;
  for (size_t time = 0; time < times; ++time) {
    for (int i = 0; i < inputs[input].Size(dimension); ++i)
      formulas.push_back(static_cast<int>(time) * SizeOf(inputs, dimension) +
                         SizeOf(inputs.first(input), dimension) + i);
  }
  return formulas;
}

// The error as a share of the whole, if that is over the tolerance.
std::optional<std::string> Percentage(double error, double whole,
                                      double tolerance = kTolerance) {
  if (!(error > tolerance * whole)) return std::nullopt;
  return absl::StrFormat("%.2g%%", std::min(100 * error / whole, 99.0));
}

// The initial state's integrals over one element. Each thread needs its own.
class InitialIntegrals {
 public:
  InitialIntegrals(const Space& space, const PointFunction& initial)
      : space_(space),
        initial_(initial),
        finder_(space.mesh(), space.element(), initial),
        rule_(space.element().basis.rule, space.element().dimension,
              AffordablePoints(space)) {}

  // The scheme's values are those of SetInitialState(). Its search for jumps is
  // repeated only where the plain interpolation is poor.
  std::vector<FormulaIntegrals> Over(Slot slot, const NodeGrid& nodes) const {
    constexpr double kPoor = 1e-3;
    std::vector<double> values = AtLobattoPoints(space_, slot, initial_, 0);
    const std::vector<FormulaIntegrals> plain =
        Compare(rule_, nodes, AtNodes(values));
    if (std::ranges::none_of(plain, [](const FormulaIntegrals& of) {
          return of.error > kPoor * of.variation + kRoundOff * of.magnitude;
        }))
      return plain;
    const int64_t id = space_.batches().element(slot);
    return finder_.FindJumps(id, values).empty()
               ? Compare(rule_, nodes, AtNodes(values))
               : Compare(RuleAtJump(), nodes, finder_.SubcellMeans(id));
  }

 private:
  // On a large mesh the check is to cost no more than the initial state does.
  static int AffordablePoints(const Space& space) {
    constexpr double kBudget = 1e6;  // Points in all.
    const ReferenceElement& element = space.element();
    const double points =
        std::pow(kBudget / static_cast<double>(space.mesh().size()),
                 1.0 / element.dimension);
    return std::clamp(static_cast<int>(points), element.n,
                      FinePoints(space, element.dimension));
  }

  // In 1D it takes longer to make than a small case takes to run.
  const FineRule& RuleAtJump() const {
    const ReferenceElement& element = space_.element();
    if (!rule_at_jump_) {
      rule_at_jump_.emplace(element.basis.rule, element.dimension,
                            kPointsAtJump[element.dimension - 1]);
    }
    return *rule_at_jump_;
  }

  std::vector<double> AtNodes(absl::Span<const double> at_lobatto) const {
    const ReferenceElement& element = space_.element();
    return ApplyAlongAll(element.basis.from_lobatto, element.dimension,
                         element.variables, at_lobatto);
  }

  std::vector<FormulaIntegrals> Compare(
      const FineRule& rule, const NodeGrid& nodes,
      absl::Span<const double> at_nodes) const {
    return rule.Compare(nodes, at_nodes, [&](const Point& x, double* values) {
      initial_.evaluate(x, 0, values);
    });
  }

  const Space& space_;
  PointFunction initial_;
  JumpFinder finder_;
  FineRule rule_;
  mutable std::optional<FineRule> rule_at_jump_;
};

// For all the mesh's boundaries that have one block of the case. A formula may
// tell them apart, and the corners between them are then no features.
Warning CheckBoundaryBlock(const Simulation& simulation, int block) {
  // On a curved boundary, a formula that is meant to be constant varies by the
  // error of the mesh's shape.
  constexpr double kLeastLocalError = 0.02;
  const Space& space = simulation.space();
  const int dimension = space.element().dimension;
  const std::vector<int>& blocks =
      simulation.problem().domain.condition_of_boundary;
  const auto first = std::ranges::find(blocks, block);
  if (first == blocks.end()) return std::nullopt;
  const BoundaryCondition& condition =
      simulation.problem().unchecked.forcing.boundaries[first - blocks.begin()];
  const PointFunction& function = condition.values;
  if (!function.evaluate || !function.expression->DependsOn(Term::kOnPlace))
    return std::nullopt;

  const std::vector<double> times = SampleTimes(simulation, function.steady);
  const int count = static_cast<int>(times.size()) * function.size;
  const FineRule rule(space.element().basis.rule, dimension - 1,
                      FinePoints(space, dimension - 1));
  const std::vector functions(space.threads(), function);
  Tally tally(space, count);
  space.ForEachElement([&](Slot slot, int thread) {
    const auto formulas = [&](const Point& x, double* values) {
      for (size_t i = 0; i < times.size(); ++i)
        functions[thread].evaluate(x, times[i], values + i * function.size);
    };
    for (const BoundaryPatch& patch : space.batches().Patches(slot.batch)) {
      if ((patch.lanes >> slot.lane & 1) == 0 ||
          blocks[patch.boundary] != block)
        continue;
      const NodeGrid nodes = {space.FacePoints(slot, patch.face),
                              MeasureFace(space, slot, patch.face).areas};
      tally.Add(slot, nodes,
                CompareUnlessAdapting(simulation, slot, rule, nodes, count,
                                      formulas));
    }
  });
  const ConditionTraits& traits =
      space.scheme().traits().conditions[condition.kind];
  for (size_t i = 0; i < traits.inputs.size(); ++i) {
    const Tally::Totals totals =
        tally.Sum(FormulasOf(traits.inputs, i, dimension, times.size()));
    const auto share = Percentage(totals.error, totals.feature);
    if (!share || !(totals.local_error > kLeastLocalError)) continue;
    return absl::StrFormat(
        "the nodes do not resolve boundary[%d].%s.%s, so they miss or add %s "
        "of its variation, most of all %s. Put its edges between faces of the "
        "mesh, or refine the mesh there, as mesh.refine can",
        block, traits.name, traits.inputs[i].name, *share, totals.place);
  }
  return std::nullopt;
}

}  // namespace

Warning CheckSourceResolution(const Simulation& simulation) {
  const Forcing& forcing = simulation.problem().unchecked.forcing;
  const Expression* expression = forcing.source.expression
                                     ? forcing.source.expression.get()
                                     : forcing.state_source.expression.get();
  if (expression == nullptr || !expression->DependsOn(Term::kOnPlace))
    return std::nullopt;
  // The errors of a smooth source mostly cancel between elements.
  const double tolerance = JumpsInSpace(*expression) ? 0.02 : kTolerance;
  const std::vector<double> times = SampleTimes(
      simulation, forcing.source.steady && forcing.state_source.steady);
  const Space& space = simulation.space();
  const ReferenceElement& element = space.element();
  const FineRule rule(element.basis.rule, element.dimension,
                      FinePoints(space, element.dimension));
  const std::vector forcings(space.threads(), forcing);
  Tally tally(space, element.variables);
  space.ForEachElement([&](Slot slot, int thread) {
    std::vector<double> state = simulation.system().state().Get(slot);
    state.resize(element.variables);  // That of the first node serves all.
    const NodeGrid nodes = NodesOf(space, slot);
    for (const double time : times) {
      const auto source = [&](const Point& x, double* values) {
        std::ranges::copy(SourceAt(forcings[thread], x, time, state), values);
      };
      tally.Add(slot, nodes,
                CompareUnlessAdapting(simulation, slot, rule, nodes,
                                      element.variables, source));
    }
  });
  std::vector<Tally::Totals> all;
  all.reserve(element.variables);
  for (int v = 0; v < element.variables; ++v) all.push_back(tally.Sum({v}));
  const double greatest =
      std::ranges::max(all, {}, &Tally::Totals::magnitude).magnitude;
  for (const Tally::Totals& totals : all) {
    const auto share = Percentage(totals.error, totals.magnitude, tolerance);
    // A formula whose terms cancel leaves only round-off.
    if (!share || totals.magnitude < kRoundOff * greatest) continue;
    return absl::StrFormat(
        "the nodes do not resolve the source, so they miss or add %s of it, "
        "most of all %s. Put its edges on faces of the elements, or refine the "
        "mesh there, as mesh.refine can",
        *share, totals.place);
  }
  return std::nullopt;
}

Warning CheckInitialResolution(const Simulation& simulation) {
  const PointFunction& initial = simulation.problem().unchecked.initial;
  if (simulation.in_time() == nullptr || !initial.evaluate ||
      !initial.expression->DependsOn(Term::kOnPlace))
    return std::nullopt;
  const Space& space = simulation.space();
  const std::vector integrals(space.threads(),
                              InitialIntegrals(space, initial));
  Tally tally(space, initial.size);
  space.ForEachElement([&](Slot slot, int thread) {
    const NodeGrid nodes = NodesOf(space, slot);
    tally.Add(slot, nodes, integrals[thread].Over(slot, nodes));
  });
  for (const Variable& variable : space.scheme().layout().variables()) {
    std::vector<int> formulas(variable.size);
    std::iota(formulas.begin(), formulas.end(), variable.first);
    const Tally::Totals totals = tally.Sum(formulas);
    const auto share = Percentage(totals.error, totals.feature);
    if (!share || !(totals.local_error > kRoundOff)) continue;
    return absl::StrFormat(
        "the nodes do not resolve the initial %s, so they miss or add %s of "
        "its variation, most of all %s. Refine the mesh there, or spread the "
        "feature over more nodes",
        variable.name, *share, totals.place);
  }
  return std::nullopt;
}

Warning CheckBoundaryResolution(const Simulation& simulation) {
  if (simulation.space().element().dimension == 1) return std::nullopt;
  for (int block = 0; block < simulation.spec().boundary_size(); ++block) {
    if (Warning warning = CheckBoundaryBlock(simulation, block)) return warning;
  }
  return std::nullopt;
}

}  // namespace nsfr
