// What a snapshot shows of one element.
#ifndef NSFR_DRIVERS_OUTPUT_FLOW_SAMPLE_H_
#define NSFR_DRIVERS_OUTPUT_FLOW_SAMPLE_H_

#include <vector>

#include "operators/space/space.h"

namespace nsfr {

// The position comes first.
std::vector<Quantity> SampledQuantities(const Scheme& scheme);

// Those quantities, one after another, at each of an element's evenly spaced
// points. Gradients are the element's own. `blending` is its factor, if shocks
// are captured, and `eddies` its nodes' eddy viscosity, if it has one.
std::vector<double> SampleFlow(const Space& space, const Field& state,
                               Slot slot, double blending = 0,
                               const std::vector<double>& eddies = {});

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_FLOW_SAMPLE_H_
