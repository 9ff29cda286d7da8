// Finds a state's troubled elements, for the choice of the step and for the
// outputs. Every rank must make the same calls.
#ifndef NSFR_OPERATORS_STAGE_CAPTURING_SHOCK_SENSOR_H_
#define NSFR_OPERATORS_STAGE_CAPTURING_SHOCK_SENSOR_H_

#include "operators/stage/capturing/indicator.h"
#include "operators/stage/entropy/bounded_projection.h"

namespace nsfr {

// The blending factor from which an element's nodal values are better read as
// subcell averages than as a polynomial, which may overshoot between them.
inline constexpr double kSharpBlending = 0.2;

class ShockSensor {
 public:
  // `indicator` must outlive the sensor. Call its MeasureRange() on a state
  // before giving that state to the methods below.
  ShockSensor(const Space& space, Indicator& indicator)
      : space_(space), indicator_(indicator) {}

  // The greatest stiffness (the inverse of the longest stable step) among the
  // troubled elements, or 0 if there are none.
  double Stiffness(const Field& state, const LevelWeights& weights);

  // The blending factors that a stage would find for `state`. They are valid
  // until the next call of any method.
  const Field& Blending(const Field& state);

  // The fraction of all elements whose blending factor is above `least`.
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
