#include "operators/diagnostics/bounded_sample.h"

#include <algorithm>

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

std::vector<double> ApplyInTurn(const std::vector<Matrix>& matrices,
                                int components,
                                absl::Span<const double> nodal) {
  std::vector<double> values(nodal.begin(), nodal.end());
  int inner = components;
  for (const Matrix& matrix : matrices) {
    values = ApplyAlong(matrix, inner, values);
    inner *= matrix.rows;
  }
  return values;
}

// Keeps each component of the `values` within the range of the `nodal` ones.
void ClipToNodes(size_t components, absl::Span<const double> nodal,
                 std::vector<double>& values) {
  for (size_t c = 0; c < components; ++c) {
    double least = nodal[c];
    double most = nodal[c];
    for (size_t at = c; at < nodal.size(); at += components) {
      least = std::min(least, nodal[at]);
      most = std::max(most, nodal[at]);
    }
    for (size_t at = c; at < values.size(); at += components)
      values[at] = std::clamp(values[at], least, most);
  }
}

// Keeps each transported variable within its range.
void ClipScalars(const Scheme& scheme, std::vector<double>& states) {
  const Layout& layout = scheme.layout();
  for (size_t at = 0; at < states.size(); at += layout.size()) {
    const double density = states[at + layout.density()];
    for (size_t k = 0; k < scheme.scalars.size(); ++k) {
      double& value = states[at + layout.scalars()[k].first];
      const auto [least, most] = scheme.scalars[k].range;
      value = std::min(std::max(value, density * least), density * most);
    }
  }
}

}  // namespace

SampleGrid::SampleGrid(absl::Span<const double> nodes,
                       const std::vector<std::vector<double>>& axes) {
  for (const std::vector<double>& points : axes) {
    polynomial_.push_back(InterpolationMatrix(nodes, points));
    linear_.push_back(BrokenLineMatrix(nodes, points));
  }
}

SampleGrid SampleGrid::At(absl::Span<const double> nodes, int dimension,
                          const Point& reference) {
  std::vector<std::vector<double>> axes(dimension);
  for (int axis = 0; axis < dimension; ++axis) axes[axis] = {reference[axis]};
  return {nodes, axes};
}

std::vector<double> SampleGrid::Polynomial(
    int components, absl::Span<const double> nodal) const {
  return ApplyInTurn(polynomial_, components, nodal);
}

std::vector<double> SampleGrid::Bounded(
    int components, absl::Span<const double> nodal, bool troubled,
    absl::FunctionRef<bool(absl::Span<const double>)> is_physical) const {
  std::vector<double> values = Polynomial(components, nodal);
  std::vector<double> linear;
  for (size_t at = 0; at < values.size(); at += components) {
    if (is_physical(absl::MakeSpan(&values[at], components))) continue;
    if (linear.empty()) linear = ApplyInTurn(linear_, components, nodal);
    std::copy_n(&linear[at], components, &values[at]);
  }
  if (troubled) ClipToNodes(components, nodal, values);
  return values;
}

// Physical states form a convex set, so a weighted mean of them is physical.
std::vector<double> SampleGrid::State(const Scheme& scheme,
                                      const std::vector<double>& nodal,
                                      bool troubled) const {
  std::vector<double> inputs;
  std::vector<double> states = Bounded(
      scheme.variables(), nodal, /*troubled=*/false,
      [&](absl::Span<const double> state) {
        inputs.assign(state.begin(), state.end());
        scheme.model().FromConservative(scheme.dimension, inputs.data());
        return AreValidInputs(scheme, inputs);
      });
  if (scheme.bounds_scalars) ClipScalars(scheme, states);
  if (!troubled) return states;
  inputs = InputsOfStates(scheme, states);
  ClipToNodes(scheme.variables(), InputsOfStates(scheme, nodal), inputs);
  return StatesOfInputs(scheme, inputs);
}

}  // namespace nsfr
