// The shock indicator. It expands the equation's watched quantity in Legendre
// modes, and an element is troubled if the top two hold much of their energy.
//
// After Persson and Peraire, AIAA 2006-112, and Hennemann, Rueda-Ramirez,
// Hindenlang and Gassner, J. Comput. Phys. 426 (2021) 109935.
#ifndef NSFR_OPERATORS_STAGE_CAPTURING_INDICATOR_H_
#define NSFR_OPERATORS_STAGE_CAPTURING_INDICATOR_H_

#include "operators/element/forcing.h"
#include "operators/stage/capturing/indicator_kernels.h"
#include "operators/stage/entropy/projection.h"

namespace nsfr {

// Takes values at the nodes to the coefficients of the Legendre polynomials
// whose mean square is 1.
Matrix ModeMatrix(const LineBasis& basis);

class Indicator {
 public:
  explicit Indicator(const Space& space);

  // A quantity that can pass through zero has no size of its own, so its modes
  // are measured against its range over the mesh. Every rank calls this with
  // the state from which the next step starts.
  void MeasureRange(const Field& state);

  // While it is off, every factor is 0.
  void set_on(bool on) { on_ = on; }

  void Apply(Nodal<const States> state, int thread, Lanes blending);

 private:
  Nodal<Numbers<1>> IndicatorValues(Nodal<const States> state, int thread);

  const Space& space_;
  IndicatorKernels kernels_;
  Projection projection_{space_, nullptr};
  Matrix to_modes_;
  double onset_;
  double range_ = 0;
  bool on_ = true;
  Scratch<Nodal<Numbers<1>>> values_{space_};
  Field extremes_ = space_.NewField(1, 2);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CAPTURING_INDICATOR_H_
