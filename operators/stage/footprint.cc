#include "operators/stage/footprint.h"

#include <algorithm>
#include <cmath>

#include "operators/element/batch_metrics.h"
#include "operators/formula/program.h"
#include "operators/stage/stage_plan.h"

namespace nsfr {

namespace {

// An element's links to its neighbours, and its parts of the history's sums.
constexpr int kBookkeepingValues = 21;

// What the sources' formulas keep for each node.
double StoredTerms(const Forcing& forcing) {
  size_t count = 0;
  for (const auto& expression :
       {forcing.source.expression, forcing.state_source.expression,
        forcing.sponge.expression})
    count += expression ? Program(*expression).stored.size() : 0;
  return static_cast<double>(count);
}

}  // namespace

double BytesNeeded(const Mesh& mesh, const Scheme& scheme, int registers,
                   const Forcing& forcing) {
  const ReferenceElement element(scheme);
  const MetricSizes metrics(element);
  const double values =
      registers * element.nodes * element.variables +
      PlanStage(element, forcing, /*relaxed=*/true).ValuesPerElement() +
      BatchMetrics::kConstants +
      mesh.CurvedFraction() *
          (metrics.mass + metrics.cofactors + metrics.face_cofactors) +
      (mesh.is_axisymmetric() ? element.nodes : 0);
  return static_cast<double>(mesh.size()) *
         (values * BytesOf(scheme.precision) +
          (kBookkeepingValues + StoredTerms(forcing) * element.nodes) *
              sizeof(double));
}

}  // namespace nsfr
