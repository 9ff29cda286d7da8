// Where a state is troubled, for the choice of the step and for the outputs.
// Every rank makes the same calls.
#ifndef NSFR_OPERATORS_STAGE_CAPTURING_SHOCK_SENSOR_H_
#define NSFR_OPERATORS_STAGE_CAPTURING_SHOCK_SENSOR_H_

#include "operators/stage/capturing/indicator.h"
#include "operators/stage/entropy/bounded_projection.h"

namespace nsfr {

// From this blending factor on, an element's nodes stand for its subcells more
// than for a polynomial, which may overshoot between them.
inline constexpr double kSharpBlending = 0.2;

class ShockSensor {
 public:
  // The indicator must have the range of the state that is surveyed.
  ShockSensor(const Space& space, Indicator& indicator)
      : space_(space), indicator_(indicator) {}

  // The greatest stiffness of an element that the indicator finds troubled, or
  // 0.
  double Stiffness(const Field& state, const LevelWeights& weights);

  // The blending factors that a stage would have, until the next call.
  const Field& Blending(const Field& state);

  // The fraction of the elements whose factor is above `least`.
  double Fraction(const Field& state, double least = 0);

 private:
  const Space& space_;
  Indicator& indicator_;
  PointKernels kernels_ = SelectKernels<PointKernels>(space_.scheme());
  BoundedProjection projection_{space_, nullptr};
  Scratch<OnFaces<Primitives>> faces_{space_};
  Scratch<Lanes> stiffness_{space_};
  Field values_ = space_.NewField(1, 1);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CAPTURING_SHOCK_SENSOR_H_
