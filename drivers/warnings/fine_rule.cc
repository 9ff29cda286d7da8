#include "drivers/warnings/fine_rule.h"

#include <cmath>

namespace nsfr {

namespace {

// Of one among the formulas whose values are given. The error is left at 0.
FormulaIntegrals Integrate(const NodeGrid& grid,
                           absl::Span<const double> values, size_t formula) {
  const size_t count = values.size() / grid.points.size();
  FormulaIntegrals integrals;
  double volume = 0;
  for (size_t i = 0; i < grid.points.size(); ++i) {
    const double part = grid.weights[i] * values[i * count + formula];
    integrals.value += part;
    integrals.magnitude += std::abs(part);
    volume += grid.weights[i];
  }
  const double mean = integrals.value / volume;
  for (size_t i = 0; i < grid.points.size(); ++i)
    integrals.variation +=
        grid.weights[i] * std::abs(values[i * count + formula] - mean);
  return integrals;
}

}  // namespace

std::vector<double> ValuesAt(absl::Span<const Point> points, int count,
                             FormulasAt formulas) {
  std::vector<double> values(points.size() * count);
  for (size_t i = 0; i < points.size(); ++i)
    formulas(points[i], &values[i * count]);
  return values;
}

FineRule::FineRule(const Quadrature& nodes, int dimension, int count)
    : dimension_(dimension),
      node_weights_(TensorWeights(nodes.weights, dimension)) {
  const Quadrature fine = GaussRule(count);
  to_fine_ = InterpolationMatrix(nodes.points, fine.points);
  fine_weights_ = TensorWeights(fine.weights, dimension);
}

// The points are interpolated as offsets from the first, so a coordinate that
// is the same on a whole face keeps its bits.
NodeGrid FineRule::Refine(const NodeGrid& nodes) const {
  constexpr int kComponents = 4;  // The offset, and then the Jacobian.
  std::vector<double> values;
  for (size_t i = 0; i < nodes.points.size(); ++i) {
    const Point offset = Offset(nodes.points[0], nodes.points[i]);
    values.insert(values.end(), offset.begin(), offset.end());
    values.push_back(nodes.weights[i] / node_weights_[i]);
  }
  values = ApplyAlongAll(to_fine_, dimension_, kComponents, values);
  NodeGrid fine;
  for (size_t i = 0; i < fine_weights_.size(); ++i) {
    const double* at = &values[i * kComponents];
    fine.points.push_back(Moved(nodes.points[0], {at[0], at[1], at[2]}));
    fine.weights.push_back(fine_weights_[i] * at[3]);
  }
  return fine;
}

std::vector<FormulaIntegrals> FineRule::Compare(
    const NodeGrid& nodes, absl::Span<const double> at_nodes,
    FormulasAt formulas) const {
  const int count = static_cast<int>(at_nodes.size() / nodes.points.size());
  const NodeGrid fine = Refine(nodes);
  const std::vector<double> at_fine = ValuesAt(fine.points, count, formulas);
  std::vector<FormulaIntegrals> all(count);
  for (int i = 0; i < count; ++i) {
    const FormulaIntegrals coarse = Integrate(nodes, at_nodes, i);
    const FormulaIntegrals finer = Integrate(fine, at_fine, i);
    all[i] = {.error = std::abs(coarse.value - finer.value),
              .value = finer.value,
              .magnitude = (coarse.magnitude + finer.magnitude) / 2,
              .variation = (coarse.variation + finer.variation) / 2};
  }
  return all;
}

}  // namespace nsfr
