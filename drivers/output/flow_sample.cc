#include "drivers/output/flow_sample.h"

#include <algorithm>

#include "mesh/geometry.h"
#include "operators/element/inputs.h"

namespace nsfr {

FlowSampler::FlowSampler(const Space& space, std::vector<FieldArray> fields)
    : space_(space),
      quantities_(space.scheme().QuantitiesIn(kInSnapshots)),
      fields_(std::move(fields)),
      even_(EvenPoints(space.element().n)),
      grid_(space.element().basis.rule.points, space.element().dimension,
            even_),
      derivative_(DerivativeMatrix(even_)) {}

std::vector<VtuArray> FlowSampler::Arrays() const {
  std::vector<VtuArray> arrays = {{"Points", 3}};
  for (const Quantity& row : quantities_.rows())
    arrays.push_back({row.name, row.size()});
  for (const FieldArray& field : fields_) arrays.push_back({field.name, 1});
  return arrays;
}

std::vector<double> FlowSampler::Sample(const Field& state, Slot slot,
                                        bool troubled) const {
  const Scheme& scheme = space_.scheme();
  const int dimension = scheme.dimension;
  const int variables = scheme.variables();
  const std::vector<double> x =
      SchemeCoordinates(space_.mesh(), space_.batches().element(slot),
                        space_.element().basis, even_);
  const std::vector<double> u = grid_.State(scheme, state.Get(slot), troubled);
  const std::vector<double> inputs = InputsOfStates(scheme, u);
  const ReferenceDerivatives tangents =
      Differentiate(derivative_, dimension, dimension, x);
  const ReferenceDerivatives derivatives =
      Differentiate(derivative_, dimension, variables, u);
  std::vector<std::vector<double>> others;
  for (const FieldArray& field : fields_) {
    const std::vector<double> own = field.values.Get(slot);
    others.push_back(own.size() == 1
                         ? std::vector(space_.element().nodes, own[0])
                         : grid_.Polynomial(1, own));
  }

  std::vector<double> values;
  for (int node = 0; node < space_.element().nodes; ++node) {
    const Point place = PointAt(x, dimension, node);
    values.insert(values.end(), place.begin(), place.end());
    FlowPoint point = {&u[node * variables], &inputs[node * variables]};
    for (int r = 0; r < dimension; ++r) {
      point.derivatives[r] = &derivatives[r][node * variables];
      point.tangents[r] = &tangents[r][node * dimension];
    }
    if (scheme.axisymmetric) point.radius = place[1];
    quantities_.AppendValues(point, values);
    for (const std::vector<double>& other : others)
      values.push_back(std::max(other[node], 0.0));
  }
  return values;
}

}  // namespace nsfr
