// The scales of a state that an implicit solver needs, element by element.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_FLOW_SCALES_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_FLOW_SCALES_H_

#include "operators/space/space.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

// The typical size of each variable and the local explicit step. Call Measure()
// before reading either. `space` must outlive it.
class FlowScales {
 public:
  // `weights` are from VonNeumannWeights(), for the explicit method whose steps
  // are wanted.
  FlowScales(const Space& space, const StiffnessWeights& weights)
      : space_(space), weights_(weights) {}

  // Takes the scales from `state`. `rates` is the field kMeasuredRates, or
  // null. Every rank must call it.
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
  // The inverse of the stable step and, for a scalar equation, its advective
  // part times the element's width.
  Field stiffness_ = space_.NewField(1, 2);
  Field steps_ = space_.NewField(1, 1);
  double least_step_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_FLOW_SCALES_H_
