// Estimates the size of a scalar that comes from its source alone.
#ifndef NSFR_DRIVERS_INITIAL_SOURCE_SIZES_H_
#define NSFR_DRIVERS_INITIAL_SOURCE_SIZES_H_

#include <vector>

#include "drivers/case/problem.h"
#include "operators/space/space.h"

namespace nsfr {

// A scalar that is zero at the start and on every boundary has no given size,
// and may be a trace or vast. Its size is taken as what its source adds while
// sound crosses the domain, or less if the source saturates sooner.
//
// Sets those sizes in `scales`, from the initial `state`, and returns whether
// any has changed. The result does not depend on the partition. Every rank must
// call it.
bool FindSourceSizes(const Problem& problem, const Space& space,
                     const Field& state, std::vector<ScalarScale>& scales);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_INITIAL_SOURCE_SIZES_H_
