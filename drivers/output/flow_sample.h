// What a snapshot shows of one element.
#ifndef NSFR_DRIVERS_OUTPUT_FLOW_SAMPLE_H_
#define NSFR_DRIVERS_OUTPUT_FLOW_SAMPLE_H_

#include <vector>

#include "absl/types/span.h"
#include "operators/space/space.h"

namespace nsfr {

struct Quantity {
  const char* name;
  int components;
};

// The position comes first.
absl::Span<const Quantity> SampledQuantities(const Scheme& scheme);

// Those quantities, one after another, at each of an element's evenly spaced
// points. Gradients are the element's own.
std::vector<double> SampleFlow(const Space& space, const Field& state,
                               Slot slot);

double Pressure(const Scheme& scheme, const double* state);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_FLOW_SAMPLE_H_
