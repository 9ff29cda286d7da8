// The error of a state against an exact solution.
#ifndef NSFR_DRIVERS_OUTPUT_ERRORS_H_
#define NSFR_DRIVERS_OUTPUT_ERRORS_H_

#include "drivers/output/summary.pb.h"
#include "operators/diagnostics/bounded_sample.h"
#include "operators/element/forcing.h"
#include "operators/space/space.h"

namespace nsfr {

// The L1, L2 and maximum norms of the error against `exact` at `time`, for each
// input of the state that is not a vector. The norms are not divided by the
// volume. Every rank must call it.
pb::Errors MeasureErrors(const Space& space, const Field& state,
                         const PointFunction& exact, double time,
                         const IsTroubled& troubled = NeverTroubled);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_ERRORS_H_
