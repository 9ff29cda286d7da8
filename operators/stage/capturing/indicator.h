// The shock indicator. It expands the equation's IndicatorVariable in Legendre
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

// The matrix from nodal values to the coefficients of the Legendre polynomials,
// each normalized to a mean square of 1.
Matrix ModeMatrix(const LineBasis& basis);

// Finds each element's blending factor alpha, clipped to [0, 1]:
//
//   alpha = log10(E / E_0) / 2.5,  E_0 = 0.05 * 10^(-1.8 (p + 1)^(1/4)).
//
// Here p is the degree. E is the share of the modal energy that lies in degree
// p or, for p > 1 and if it is greater, the share of degree p - 1 in the rest.
class Indicator {
 public:
  explicit Indicator(const Space& space);

  // Measures the indicator variable's range over the mesh, if the equation has
  // no positive quantity. Such a variable can pass through zero, so its modes
  // are compared with this range and not with its mean. Every rank must call
  // this with the state from which the next step starts.
  void MeasureRange(const Field& state);

  // While the indicator is off, Apply() gives factors of 0.
  void set_on(bool on) { on_ = on; }

  // Has Apply() also judge the variable over that of a resting atmosphere in
  // this potential, and take the smaller factor. The field must outlive this
  // object.
  void AllowFor(const Field& potential) { potential_ = &potential; }

  // Writes the blending factors of one batch. `thread` selects the scratch
  // memory.
  void Apply(Nodal<const States> state, int batch, int thread, Lanes blending);

 private:
  Nodal<Numbers<1>> IndicatorValues(Nodal<const States> state, int thread);
  // Overwrites `values` with their modes.
  void Judge(Nodal<Numbers<1>> values, Lanes blending) const;

  const Space& space_;
  IndicatorKernels kernels_;
  Projection projection_{space_, nullptr};
  Matrix to_modes_;
  double onset_;
  double range_ = 0;
  bool on_ = true;
  const Field* potential_ = nullptr;
  Scratch<Lanes> levelled_{space_};
  Scratch<Nodal<Numbers<1>>> values_{space_};
  Field extremes_ = space_.NewField(1, 2);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CAPTURING_INDICATOR_H_
