// The arrays of a snapshot that the scheme computes from more than the state at
// one point.
#ifndef NSFR_DRIVERS_OUTPUT_FIELD_ARRAYS_H_
#define NSFR_DRIVERS_OUTPUT_FIELD_ARRAYS_H_

#include <vector>

#include "drivers/output/flow_sample.h"
#include "operators/solvers/stepping/flow_system.h"

namespace nsfr {

// Computes the blending factor and the eddy viscosity, if the scheme has them,
// for the system's present state at `time`. Every rank must call it.
std::vector<FieldArray> MeasureFieldArrays(FlowSystem& system, double time);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_FIELD_ARRAYS_H_
