#include "drivers/output/flow_sample.h"

#include <algorithm>

#include "mesh/geometry.h"
#include "operators/diagnostics/bounded_sample.h"
#include "operators/stage/capturing/shock_sensor.h"

namespace nsfr {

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
  const SampleGrid grid(basis.rule.points, dimension, even);
  const std::vector<double> u =
      grid.State(scheme, state.Get(slot), blending >= kSharpBlending);
  const Matrix derivative = DerivativeMatrix(even);
  const ReferenceDerivatives tangents =
      Differentiate(derivative, dimension, dimension, x);
  const ReferenceDerivatives derivatives =
      Differentiate(derivative, dimension, variables, u);

  const std::vector<double> viscosity =
      eddies.empty() ? eddies : grid.Polynomial(1, eddies);
  std::vector<double> values;
  for (int node = 0; node < space.element().nodes; ++node) {
    const Point point = PointAt(x, dimension, node);
    values.insert(values.end(), point.begin(), point.end());
    PointSample sample = {&u[node * variables], {}, {}};
    for (int r = 0; r < dimension; ++r) {
      sample.derivatives[r] = &derivatives[r][node * variables];
      sample.tangents[r] = &tangents[r][node * dimension];
    }
    scheme.model().Show(dimension, sample, values);
    if (scheme.shock_capturing) values.push_back(blending);
    if (scheme.has_eddies()) values.push_back(std::max(viscosity[node], 0.0));
  }
  return values;
}

}  // namespace nsfr
