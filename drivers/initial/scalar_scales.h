// The range and the typical magnitude of each transported scalar, from the
// values that the case gives it.
#ifndef NSFR_DRIVERS_INITIAL_SCALAR_SCALES_H_
#define NSFR_DRIVERS_INITIAL_SCALAR_SCALES_H_

#include <vector>

#include "drivers/case/problem.h"
#include "drivers/checkpoint/saved_values.h"

namespace nsfr {

// Finds the scale of each scalar. By the maximum principle a scalar stays
// within the range of its values at the start, on the boundaries and in a
// sponge. The range is unbounded if the scalar has a source, or the gas has a
// source of mass. The result does not depend on the partition or on time.end.
// The formulas are sampled on `mesh`, which may be a refinement of the
// problem's. Every rank must call it.
std::vector<ScalarScale> FindScalarScales(const Problem& problem,
                                          const Mesh& mesh);

// Widens each range to the values that the scalar has in `states`, which are
// this rank's as [point][variable]. Returns whether any has changed. Every rank
// must call it.
bool WidenScalarScales(const Scheme& scheme, const Communicator& ranks,
                       absl::Span<const double> states,
                       std::vector<ScalarScale>& scales);

// Saves the scales, so that a resumed run keeps those with which it started,
// even if its initial state's file has changed or gone.
void SaveScalarScales(const std::vector<ScalarScale>& scales,
                      SavedValues& saved);
std::vector<ScalarScale> RestoreScalarScales(const SavedValues& saved);

// Gives the scheme of this case its scalars' scales, and says whether it keeps
// the scalars within their ranges.
void UseScalarScales(const pb::Case& spec, std::vector<ScalarScale> scales,
                     Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_INITIAL_SCALAR_SCALES_H_
