#include "drivers/output/flow_sample.h"

#include <algorithm>

#include "mesh/geometry.h"
#include "operators/capturing/survey.h"
#include "operators/element/inputs.h"

namespace nsfr {

namespace {

// Takes values at `from` to the broken line through them at `to`. Beyond the
// first and the last of `from` the line is level.
Matrix BrokenLineMatrix(absl::Span<const double> from,
                        absl::Span<const double> to) {
  Matrix matrix(static_cast<int>(to.size()), static_cast<int>(from.size()));
  for (int i = 0; i < matrix.rows; ++i) {
    int j = 0;
    while (j + 2 < matrix.columns && from[j + 1] <= to[i]) ++j;
    const double part =
        std::clamp((to[i] - from[j]) / (from[j + 1] - from[j]), 0.0, 1.0);
    matrix(i, j) = 1 - part;
    matrix(i, j + 1) = part;
  }
  return matrix;
}

// Keeps each input of the `states` within the range that it has at the nodes.
std::vector<double> Clipped(const Scheme& scheme,
                            const std::vector<double>& nodal,
                            const std::vector<double>& states) {
  const std::vector<Range> ranges =
      RangesOf(scheme, InputsOfStates(scheme, nodal));
  std::vector<double> inputs = InputsOfStates(scheme, states);
  for (size_t at = 0; at < inputs.size(); ++at) {
    const Range& range = ranges[at % ranges.size()];
    inputs[at] = std::clamp(inputs[at], range.least, range.most);
  }
  return StatesOfInputs(scheme, inputs);
}

// The state on the grid of `points`. The limiter keeps it physical at the
// nodes only. Where the polynomial is not so at these points, they take
// weighted means of the nodes around them, which are.
std::vector<double> SampleState(const Space& space,
                                const std::vector<double>& nodal,
                                absl::Span<const double> points,
                                double blending) {
  const Scheme& scheme = space.scheme();
  const std::vector<double>& nodes = space.element().basis.rule.points;
  const auto sample = [&](const Matrix& matrix) {
    return ApplyAlongAll(matrix, scheme.dimension, scheme.variables(), nodal);
  };
  std::vector<double> u = sample(InterpolationMatrix(nodes, points));
  if (scheme.limiter && !AreValidInputs(scheme, InputsOfStates(scheme, u)))
    u = sample(BrokenLineMatrix(nodes, points));
  return blending < kSharpBlending ? u : Clipped(scheme, nodal, u);
}

}  // namespace

std::vector<Quantity> SampledQuantities(const Scheme& scheme) {
  std::vector<Quantity> quantities = {{"Points", 3}};
  for (const Quantity& shown : scheme.traits().shown)
    quantities.push_back(shown);
  if (scheme.shock_capturing) quantities.push_back({"blending_factor", 1});
  if (scheme.has_eddies()) quantities.push_back({"eddy_viscosity", 1});
  return quantities;
}

std::vector<double> SampleFlow(const Space& space, const Field& state,
                               Slot slot, double blending,
                               const std::vector<double>& eddies) {
  const Scheme& scheme = space.scheme();
  const LineBasis& basis = space.element().basis;
  const int dimension = scheme.dimension;
  const int variables = scheme.variables();
  const std::vector<double> even = EvenPoints(basis.size);
  const std::vector<double> x = SchemeCoordinates(
      space.mesh(), space.batches().element(slot), basis, even);
  const std::vector<double> u =
      SampleState(space, state.Get(slot), even, blending);
  const Matrix derivative = DerivativeMatrix(even);
  const ReferenceSlopes tangents =
      Differentiate(derivative, dimension, dimension, x);
  const ReferenceSlopes slopes =
      Differentiate(derivative, dimension, variables, u);

  const std::vector<double> viscosity =
      eddies.empty()
          ? eddies
          : ApplyAlongAll(InterpolationMatrix(basis.rule.points, even),
                          dimension, 1, eddies);
  std::vector<double> values;
  for (int node = 0; node < space.element().nodes; ++node) {
    const Point point = PointAt(x, dimension, node);
    values.insert(values.end(), point.begin(), point.end());
    PointSample sample = {&u[node * variables], {}, {}};
    for (int r = 0; r < dimension; ++r) {
      sample.slopes[r] = &slopes[r][node * variables];
      sample.tangents[r] = &tangents[r][node * dimension];
    }
    scheme.model().Show(dimension, sample, values);
    if (scheme.shock_capturing) values.push_back(blending);
    if (scheme.has_eddies()) values.push_back(std::max(viscosity[node], 0.0));
  }
  return values;
}

}  // namespace nsfr
