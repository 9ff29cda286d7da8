// The state of a gas as the checks read it: node by node, in plain doubles.
#ifndef NSFR_DRIVERS_WARNINGS_GAS_SURVEY_H_
#define NSFR_DRIVERS_WARNINGS_GAS_SURVEY_H_

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "drivers/simulation/simulation.h"
#include "flux/gas/gas_model.h"

namespace nsfr {

struct GasNode {
  double speed() const { return Distance(velocity); }
  double mach() const { return speed() / sound; }

  double density;
  Point velocity;
  double pressure;
  double sound;  // The speed of sound.
  double temperature;
};

// Such as &GasNode::mach.
using NodeValue = std::function<double(const GasNode&)>;

// A node of a boundary's face, with the gas at the nearest node of its element.
struct GasBoundaryNode {
  // The value of an input that has one component, if the case gives it.
  std::optional<double> Given(std::string_view input) const;
  // The same for a vector, which is zero if the case does not give it.
  Point GivenVector(std::string_view input) const;
  double OutwardMach() const { return Inner(gas.velocity, normal) / gas.sound; }

  int boundary;
  Slot slot;
  GasNode gas;
  Point normal;  // Outward, and of length 1.
  double area;
  const ConditionTraits& condition;
  std::bitset<16> given;
  int dimension;
  absl::Span<const double> inputs;  // Of the condition.
};

// Where a measure of the elements is greatest.
struct Greatest {
  double value;
  std::string place;  // Such as "near (0.5, 1), in element 7".
};

// Every rank makes the same calls, and gets the same results from those that
// look at the whole mesh. Threads may share the calls to a `measure`.
class GasSurvey {
 public:
  using Element = absl::Span<const GasNode>;

  explicit GasSurvey(const Simulation& simulation);

  const Fluid& fluid() const { return fluid_; }

  // From the density, the velocity and the pressure, in that order.
  GasNode FromInputs(const double* inputs) const;
  std::vector<GasNode> Nodes(Slot slot) const;
  // All the inputs of the state at one node.
  std::vector<double> InputsAt(Slot slot, int node) const;
  Point Centre(Slot slot) const;
  // The gas with an element's mean mass, momentum and energy.
  GasNode Mean(Slot slot) const;

  Greatest FindGreatest(
      absl::FunctionRef<double(Slot, int thread)> measure) const;
  // Of a value at the nodes.
  Range FindRange(const NodeValue& value) const;
  // The same for the case's initial formulas, which are sampled at the
  // elements' centres, or at all nodes. A start from a checkpoint gives an
  // empty range.
  Range FindInitialRange(const NodeValue& value, bool at_nodes = false) const;

  // The sum over the elements of each of `count` parts.
  std::vector<double> Sum(
      int count,
      absl::FunctionRef<void(Slot, int thread, double* parts)> measure) const;

  // The same over the nodes of the boundaries with this condition, as
  // [boundary][part].
  std::vector<std::vector<double>> SumOverBoundaries(
      absl::string_view condition, int count,
      absl::FunctionRef<void(const GasBoundaryNode&, double* parts)> measure)
      const;
  // Of a value on all boundaries, where it has one.
  Range FindBoundaryRange(
      absl::FunctionRef<std::optional<double>(const GasBoundaryNode&)> value)
      const;

  // The boundaries of the mesh that have this condition.
  std::vector<int> BoundariesWith(absl::string_view condition) const;
  // A boundary's name, in quotes.
  std::string Quoted(int boundary) const;

 private:
  void ForEachBoundaryNode(
      absl::FunctionRef<void(const GasBoundaryNode&)> work) const;
  Range RangeOverElements(
      absl::FunctionRef<void(Slot, int thread, Range&)> widen) const;

  const Simulation& simulation_;
  const Space& space_;
  const Fluid& fluid_;
};

// A range whose least is above its most, so that it holds nothing.
Range EmptyRange();
Range Widened(const Range& range, const Range& other);

// Of a value at an element's nodes.
Range RangeOf(GasSurvey::Element nodes, const NodeValue& value);

// The greatest pressure in an element over the least.
double PressureRatio(GasSurvey::Element nodes);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_GAS_SURVEY_H_
