// Decides which elements are to be split and which merged.
#ifndef NSFR_DRIVERS_ADAPT_MARKING_H_
#define NSFR_DRIVERS_ADAPT_MARKING_H_

#include <vector>

#include "mesh/forest/marks.h"
#include "operators/adapt/tails.h"
#include "operators/element/forcing.h"

namespace nsfr {

// Features may cross so many elements between two adaptations, and the finer
// level reaches as far around them.
inline constexpr int kBufferLayers = 2;

struct MarkingRules {
  double tolerance;
  int max_level;  // No leaf is split beyond it.
  bool merges;    // Whether any family may be merged.
  // Further states, whose projections to a parent must have low tails too.
  absl::Span<const Field> resolved = {};
};

// The balanced levels that the leaves of `mesh` want, for a state whose
// elements have the tails `found`. Every rank must call it.
//
// An element whose tail is over the tolerance wants one more level, and so do
// those within kBufferLayers faces of it that are no finer. A family wants to
// merge if the tails of all its children, and of their projection to the
// parent, are below half the tolerance.
WantedLevels Mark(const RefinedMesh& mesh, const MarkingRules& rules,
                  const std::vector<double>& found, Tails& tails,
                  const Field& state);

// Raises the tails `found` of an initial `state` where its formulas have a
// feature between the nodes, or a jump on a face. It looks at the leaves that
// are `depth` levels below their Octant::least_level.
void AddMissedFeatures(const Space& space, const RefinedMesh& mesh,
                       const MarkingRules& rules, int depth,
                       const PointFunction& initial, const Field& state,
                       const Tails& tails, std::vector<double>& found);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_ADAPT_MARKING_H_
