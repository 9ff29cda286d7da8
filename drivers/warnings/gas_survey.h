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

// The primitive variables of a gas at one node, with its speed of sound and
// temperature.
struct GasNode {
  double speed() const { return Distance(velocity); }
  double mach() const { return speed() / sound; }

  double density;
  Point velocity;
  double pressure;
  double sound;  // The speed of sound.
  double temperature;
};

// A quantity that is computed from the gas at a node, such as &GasNode::mach.
using NodeValue = std::function<double(const GasNode&)>;

// A node of a boundary's face, with the gas at the nearest node of its element.
struct GasBoundaryNode {
  // The value here of a one-component input of the boundary condition, such as
  // "pressure", or nothing if the case does not give it.
  std::optional<double> Given(std::string_view input) const;
  // The value here of a vector input of the boundary condition, such as
  // "velocity", or zero if the case does not give it.
  Point GivenVector(std::string_view input) const;
  double OutwardMach() const { return Inner(gas.velocity, normal) / gas.sound; }

  int boundary;
  Slot slot;
  GasNode gas;
  Point normal;  // Outward, and of length 1.
  double area;   // The node's quadrature weight, as an area.
  const ConditionTraits& condition;
  std::bitset<16> given;  // Which of the condition's inputs the case gives.
  int dimension;
  absl::Span<const double> inputs;  // The condition's inputs at this node.
};

// The maximum of a quantity over the elements, and where it occurs.
struct MeshMaximum {
  double value;
  std::string place;  // Such as "near (0.5, 1), in element 7".
};

// Reads a simulation's current state for the checks, and reduces it over the
// mesh. The equation must be that of a gas, and the simulation must outlive the
// survey. The Find and Sum methods are collective: every rank must call them in
// the same order, and all get the same result. A callback that takes `thread`
// may be called from several threads at once.
class GasSurvey {
 public:
  using Element = absl::Span<const GasNode>;

  explicit GasSurvey(const Simulation& simulation);

  const Fluid& fluid() const { return fluid_; }

  // Makes a GasNode from the density, the velocity and the pressure, in that
  // order.
  GasNode FromInputs(const double* inputs) const;
  // The gas at each node of an element.
  std::vector<GasNode> Nodes(Slot slot) const;
  // The primitive variables at one node, including any scalars.
  std::vector<double> InputsAt(Slot slot, int node) const;
  Point Centre(Slot slot) const;
  // The gas with an element's mean mass, momentum and energy.
  GasNode Mean(Slot slot) const;

  // The maximum of `measure` over all elements.
  MeshMaximum FindGreatest(
      absl::FunctionRef<double(Slot, int thread)> measure) const;
  // The range that results when `widen` adds each element to an empty one.
  Range RangeOverElements(
      absl::FunctionRef<void(Slot, int thread, Range&)> widen) const;
  // The range of `value` over all nodes of the mesh.
  Range FindRange(const NodeValue& value) const;
  // The range of `value` in the case's initial formulas, sampled at the
  // elements' centres or, if `at_nodes`, at all nodes. A start from a
  // checkpoint gives an empty range.
  Range FindInitialRange(const NodeValue& value, bool at_nodes = false) const;

  // Sums `count` quantities over all elements. `measure` adds an element's
  // contributions to `parts`, which starts at zero.
  std::vector<double> Sum(
      int count,
      absl::FunctionRef<void(Slot, int thread, double* parts)> measure) const;

  // Sums `count` quantities over the nodes of each boundary that has this
  // condition, such as "outflow". `measure` must apply any weight itself. The
  // result is [boundary][part], or empty if no boundary has the condition.
  std::vector<std::vector<double>> SumOverBoundaries(
      absl::string_view condition, int count,
      absl::FunctionRef<void(const GasBoundaryNode&, double* parts)> measure)
      const;
  // The range of `value` over all boundary nodes at which it returns a number.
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

  const Simulation& simulation_;
  const Space& space_;
  const Fluid& fluid_;
};

// The empty range, from +infinity to -infinity.
Range EmptyRange();
// The smallest range that contains both ranges.
Range Hull(const Range& range, const Range& other);

// The range of `value` over an element's nodes.
Range RangeOf(GasSurvey::Element nodes, const NodeValue& value);

// The ratio of the greatest to the least pressure in an element.
double PressureRatio(GasSurvey::Element nodes);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_WARNINGS_GAS_SURVEY_H_
