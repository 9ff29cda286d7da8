// The sizes by which an implicit solver judges a state, element by element.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_FLOW_SCALES_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_FLOW_SCALES_H_

#include "operators/space/space.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

class FlowScales {
 public:
  // The weights are those of an explicit method.
  FlowScales(const Space& space, const StiffnessWeights& weights)
      : space_(space), weights_(weights) {}

  // Every rank calls it. `rates` is the field kMeasuredRates, or null.
  void Measure(const Field& state, const Field* rates);

  // One over the typical size of each variable. A variable that may pass
  // through zero has no size of its own, and gets 1.
  const Field& inverse_sizes() const { return inverse_sizes_; }

  // The explicit method's stable step in each element, and the least of them.
  const Field& steps() const { return steps_; }
  double least_step() const { return least_step_; }

 private:
  const Space& space_;
  StiffnessWeights weights_;
  PointKernels kernels_ = SelectKernels<PointKernels>(space_.scheme());
  Field inverse_sizes_ = space_.NewField(1, space_.element().variables);
  // The stiffness and, for a scalar, that of its waves times the width.
  Field stiffness_ = space_.NewField(1, 2);
  Field steps_ = space_.NewField(1, 1);
  double least_step_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_FLOW_SCALES_H_
