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

// A box may be far too large to look at every element. The samples are not
// evenly spaced, so that they cannot fall in step with the mesh.
double CurvedFraction(const Mesh& mesh) {
  const int64_t samples = std::min<int64_t>(mesh.size(), 1 << 14);
  int curved = 0;
  for (int64_t i = 0; i < samples; ++i) {
    const double place =
        std::fmod(static_cast<double>(i) * std::sqrt(2.0), 1.0);
    const int64_t element =
        samples == mesh.size()
            ? i
            : static_cast<int64_t>(place * static_cast<double>(mesh.size()));
    if (!mesh.CartesianWidths(element)) ++curved;
  }
  return curved / static_cast<double>(samples);
}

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
      CurvedFraction(mesh) *
          (metrics.mass + metrics.cofactors + metrics.face_cofactors);
  return static_cast<double>(mesh.size()) *
         (values * BytesOf(scheme.precision) +
          (kBookkeepingValues + StoredTerms(forcing) * element.nodes) *
              sizeof(double));
}

}  // namespace nsfr
