#include "drivers/warnings/gas_survey.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "operators/element/inputs.h"
#include "operators/space/face_geometry.h"
#include "operators/space/place.h"
#include "operators/space/reductions.h"
#include "operators/stage/boundary/given_input.h"

namespace nsfr {

namespace {

Range AcrossRanks(const Communicator& ranks, const Range& own) {
  std::array<double, 2> ends = {-own.least, own.most};
  ranks.Max(absl::MakeSpan(ends));
  return {-ends[0], ends[1]};
}

}  // namespace

Range EmptyRange() {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  return {kInfinity, -kInfinity};
}

Range Hull(const Range& range, const Range& other) {
  return {std::min(range.least, other.least), std::max(range.most, other.most)};
}

Range RangeOf(GasSurvey::Element nodes, const NodeValue& value) {
  Range range = EmptyRange();
  for (const GasNode& node : nodes) {
    const double here = value(node);
    range = Hull(range, {here, here});
  }
  return range;
}

double PressureRatio(GasSurvey::Element nodes) {
  const Range pressure = RangeOf(nodes, &GasNode::pressure);
  return pressure.most / pressure.least;
}

std::optional<double> GasBoundaryNode::Given(std::string_view input) const {
  const auto value = GivenInput(condition, given, input, dimension, inputs);
  return value.empty() ? std::nullopt : std::optional(value[0]);
}

Point GasBoundaryNode::GivenVector(std::string_view input) const {
  Point vector = {};
  std::ranges::copy(GivenInput(condition, given, input, dimension, inputs),
                    vector.begin());
  return vector;
}

GasSurvey::GasSurvey(const Simulation& simulation)
    : simulation_(simulation),
      space_(simulation.space()),
      fluid_(dynamic_cast<const GasModel&>(space_.scheme().model()).fluid) {}

GasNode GasSurvey::FromInputs(const double* inputs) const {
  const int dimension = space_.element().dimension;
  const Layout& layout = space_.scheme().layout();
  const double density = inputs[layout.density()];
  const double pressure = inputs[layout.pressure()];
  const double theta = pressure / density;
  Point velocity = {};
  std::copy_n(inputs + layout.velocity(0), dimension, velocity.begin());
  return {density, velocity, pressure, std::sqrt(fluid_.gas_gamma * theta),
          fluid_.temperature_unit * theta};
}

std::vector<GasNode> GasSurvey::Nodes(Slot slot) const {
  const std::vector<double> inputs =
      InputsOfStates(space_.scheme(), simulation_.system().state().Get(slot));
  std::vector<GasNode> nodes;
  nodes.reserve(space_.element().nodes);
  for (size_t at = 0; at < inputs.size(); at += space_.element().variables)
    nodes.push_back(FromInputs(&inputs[at]));
  return nodes;
}

std::vector<double> GasSurvey::InputsAt(Slot slot, int node) const {
  const ConstScalars lane =
      simulation_.system().state().batch(slot.batch) + slot.lane;
  std::vector<double> state(space_.element().variables);
  for (int v = 0; v < std::ssize(state); ++v)
    state[v] = lane[space_.Size(node * space_.element().variables + v, 1)];
  return InputsOfStates(space_.scheme(), std::move(state));
}

Point GasSurvey::Centre(Slot slot) const {
  const Mesh& mesh = space_.mesh();
  return PointAt(mesh.Coordinates(space_.batches().element(slot), {0.0}),
                 mesh.dimension(), 0);
}

GasNode GasSurvey::Mean(Slot slot) const {
  const ReferenceElement& element = space_.element();
  const std::vector<double> state = simulation_.system().state().Get(slot);
  std::vector<double> mean(element.variables);
  for (int node = 0; node < element.nodes; ++node) {
    for (int v = 0; v < element.variables; ++v)
      mean[v] += std::ldexp(element.weights[node], -element.dimension) *
                 state[node * element.variables + v];
  }
  return FromInputs(InputsOfStates(space_.scheme(), mean).data());
}

MeshMaximum GasSurvey::FindGreatest(
    absl::FunctionRef<double(Slot, int thread)> measure) const {
  Field values = space_.NewDoubles(1, 1);
  space_.ForEachElement([&](Slot slot, int thread) {
    values.Set(slot, {measure(slot, thread)});
  });
  double most = 0;
  MaxOverMesh(space_, values, absl::MakeSpan(&most, 1));
  return {most, WhereGreatest(space_, values, 0)};
}

Range GasSurvey::RangeOverElements(
    absl::FunctionRef<void(Slot, int thread, Range&)> widen) const {
  std::vector<Range> of_threads(space_.threads(), EmptyRange());
  space_.ForEachElement(
      [&](Slot slot, int thread) { widen(slot, thread, of_threads[thread]); });
  Range own = EmptyRange();
  for (const Range& range : of_threads) own = Hull(own, range);
  return AcrossRanks(space_.ranks(), own);
}

Range GasSurvey::FindRange(const NodeValue& value) const {
  return RangeOverElements([&](Slot slot, int /*thread*/, Range& range) {
    range = Hull(range, RangeOf(Nodes(slot), value));
  });
}

Range GasSurvey::FindInitialRange(const NodeValue& value, bool at_nodes) const {
  const std::vector<PointFunction> initial(
      space_.threads(), simulation_.problem().unchecked.initial);
  if (!initial[0].evaluate) return EmptyRange();
  return RangeOverElements([&](Slot slot, int thread, Range& range) {
    const std::vector<Point> points =
        at_nodes ? space_.NodePoints(slot) : std::vector{Centre(slot)};
    std::vector<double> inputs(space_.element().variables);
    for (const Point& x : points) {
      initial[thread].evaluate(x, 0, inputs.data());
      if (AreValidInputs(space_.scheme(), inputs))
        range = Hull(range, RangeOf({FromInputs(inputs.data())}, value));
    }
  });
}

std::vector<double> GasSurvey::Sum(
    int count,
    absl::FunctionRef<void(Slot, int thread, double* parts)> measure) const {
  Field values = space_.NewDoubles(1, count);
  space_.ForEachElement([&](Slot slot, int thread) {
    std::vector<double> parts(count);
    measure(slot, thread, parts.data());
    values.Set(slot, parts);
  });
  std::vector<double> sums(count);
  SumOverMesh(space_, values, absl::MakeSpan(sums));
  return sums;
}

void GasSurvey::ForEachBoundaryNode(
    absl::FunctionRef<void(const GasBoundaryNode&)> work) const {
  const ReferenceElement& element = space_.element();
  for (const BoundaryPatch& patch : space_.batches().patches()) {
    const Boundaries& boundaries =
        simulation_.system().discretization().boundaries();
    const ConditionTraits& condition = boundaries.traits(patch.boundary);
    const PatchData data = boundaries.Data(patch);
    std::vector<double> inputs(SizeOf(condition.inputs, element.dimension));
    const int size = static_cast<int>(inputs.size());
    for (const Slot slot : space_.batches().SlotsOf(patch)) {
      const std::vector<GasNode> nodes = Nodes(slot);
      const FaceGeometry face = MeasureFace(space_, slot, patch.face);
      for (int i = 0; i < element.face_nodes; ++i) {
        for (int v = 0; v < size; ++v)
          inputs[v] = data.values[space_.Size(i * size + v, 1) + slot.lane];
        work({patch.boundary, slot,
              nodes[element.NodeBehind(patch.face, i,
                                       patch.face % 2 * (element.n - 1))],
              face.normals[i], face.areas[i], condition, data.given,
              element.dimension, inputs});
      }
    }
  }
}

std::vector<std::vector<double>> GasSurvey::SumOverBoundaries(
    absl::string_view condition, int count,
    absl::FunctionRef<void(const GasBoundaryNode&, double* parts)> measure)
    const {
  if (BoundariesWith(condition).empty()) return {};
  const size_t boundaries = space_.mesh().boundary_names().size();
  std::vector<ExactSum> sums(boundaries * count);
  ForEachBoundaryNode([&](const GasBoundaryNode& node) {
    if (node.condition.name != condition) return;
    std::vector<double> parts(count);
    measure(node, parts.data());
    for (int i = 0; i < count; ++i)
      sums[node.boundary * count + i].Add(parts[i]);
  });
  space_.ranks().Sum(absl::MakeSpan(sums));
  std::vector<std::vector<double>> values(boundaries);
  for (size_t i = 0; i < sums.size(); ++i)
    values[i / count].push_back(sums[i].Value());
  return values;
}

Range GasSurvey::FindBoundaryRange(
    absl::FunctionRef<std::optional<double>(const GasBoundaryNode&)> value)
    const {
  Range own = EmptyRange();
  ForEachBoundaryNode([&](const GasBoundaryNode& node) {
    if (const std::optional<double> here = value(node))
      own = Hull(own, {*here, *here});
  });
  return AcrossRanks(space_.ranks(), own);
}

std::vector<int> GasSurvey::BoundariesWith(absl::string_view condition) const {
  std::vector<int> found;
  for (int i = 0; i < std::ssize(space_.mesh().boundary_names()); ++i) {
    if (simulation_.system().discretization().boundaries().traits(i).name ==
        condition)
      found.push_back(i);
  }
  return found;
}

std::string GasSurvey::Quoted(int boundary) const {
  return "\"" + space_.mesh().boundary_names()[boundary] + "\"";
}

}  // namespace nsfr
