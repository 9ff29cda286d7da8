// What a snapshot shows of one element.
#ifndef NSFR_DRIVERS_OUTPUT_FLOW_SAMPLE_H_
#define NSFR_DRIVERS_OUTPUT_FLOW_SAMPLE_H_

#include <string>
#include <vector>

#include "drivers/output/vtu_file.h"
#include "operators/diagnostics/bounded_sample.h"
#include "operators/space/space.h"

namespace nsfr {

// An array of a snapshot that is no function of the state at one point, such as
// the eddy viscosity. It is never negative.
struct FieldArray {
  std::string name;
  // One component, at each node or once for each element.
  Field values;
};

// Evaluates a snapshot's arrays in one element at a time, for WriteVtu().
class FlowSampler {
 public:
  // The arrays are the scheme's quantities that are marked kInSnapshots, and
  // then `fields`. `space` must outlive the sampler.
  explicit FlowSampler(const Space& space, std::vector<FieldArray> fields = {});

  // The names and sizes of the arrays, with the position first.
  std::vector<VtuArray> Arrays() const;
  // The values of Arrays() at an element's evenly spaced points, as
  // [point][array][component]. Gradients are those of the element's own
  // polynomial. Any thread may call it.
  std::vector<double> Sample(const Field& state, Slot slot,
                             bool troubled = false) const;

 private:
  const Space& space_;
  Quantities quantities_;
  std::vector<FieldArray> fields_;
  std::vector<double> even_;  // The points along an axis.
  SampleGrid grid_;
  Matrix derivative_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_FLOW_SAMPLE_H_
