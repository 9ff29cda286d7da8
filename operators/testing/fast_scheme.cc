#include "operators/testing/fast_scheme.h"

#include <algorithm>
#include <cmath>

#include "mesh/geometry.h"
#include "operators/stage/discretization.h"

namespace nsfr {

FastResult FastRightHandSide(const Space& space, const MeshValues& state,
                             const Forcing& forcing) {
  const ReferenceElement& element = space.element();
  Discretization discretization(space, forcing, /*relaxed=*/true);
  discretization.Reserve(2);
  discretization[kStateRegister] = ToField(space, state);
  Field& rhs = discretization[1];
  Stage stage = {};
  stage.weight = 1;
  stage.updates = {{1, {}, 1}};
  discretization.Evaluate(stage);

  FastResult result = {FromField(space, rhs),
                       discretization.totals().Conclude().value(),
                       std::vector<double>(element.variables)};
  space.ForEachBatch([&](int batch, int) {
    const Nodal<States> k = StatesOf(rhs, batch);
    space.lines().Filter(element.filters.forward, k, k);
  });
  for (const Slot slot : space.batches().slots()) {
    const Metrics metrics = ComputeMetrics(
        space.mesh(), space.batches().element(slot), element.basis);
    const std::vector<double> k = rhs.Get(slot);
    for (int at = 0; at < std::ssize(k); ++at) {
      const int node = at / element.variables;
      result.totals[at % element.variables] +=
          element.weights[node] * metrics.jacobian[node] * k[at];
    }
  }
  return result;
}

double GreatestOf(const MeshValues& values) {
  double greatest = 0;
  for (const std::vector<double>& element : values) {
    for (const double value : element) {
      if (std::isnan(value)) return value;
      greatest = std::max(greatest, std::abs(value));
    }
  }
  return greatest;
}

}  // namespace nsfr
