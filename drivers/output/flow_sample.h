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

class FlowSampler {
 public:
  // Shows the scheme's table of quantities, and then the `fields`.
  FlowSampler(const Space& space, std::vector<FieldArray> fields = {});

  // The position, and then each array that is shown.
  std::vector<VtuArray> Arrays() const;
  // The values of those arrays, one after another, at each of an element's
  // evenly spaced points. Gradients are the element's own. Any thread may call
  // it.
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
