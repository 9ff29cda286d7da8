// The error of a state against an exact solution.
#ifndef NSFR_DRIVERS_OUTPUT_ERRORS_H_
#define NSFR_DRIVERS_OUTPUT_ERRORS_H_

#include "drivers/output/summary.pb.h"
#include "operators/space/space.h"

namespace nsfr {

// `exact` gives density, velocity and pressure, or u. Every rank must call it.
pb::Errors MeasureErrors(const Space& space, const Field& state,
                         const PointFunction& exact, double time);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_ERRORS_H_
