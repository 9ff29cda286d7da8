// The greatest wave speed between the nodes, for the CFL condition.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_WAVE_SAMPLER_H_
#define NSFR_OPERATORS_DIAGNOSTICS_WAVE_SAMPLER_H_

#include <array>

#include "operators/space/space.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

class WaveSampler {
 public:
  // Samples at the points of a Gauss rule with `extra_points` more points along
  // a line than there are nodes.
  WaveSampler(const Space& space, int extra_points);

  // The greatest lambda / h in the mesh, where lambda is the wave speed and h
  // the element's least width. Points at which the polynomial is not physical
  // are left out. Every rank must call it.
  double GreatestRate(const Field& state);

 private:
  void Sample(ConstScalars state, int batch, int thread);

  const Space& space_;
  PointKernels kernels_ = SelectKernels<PointKernels>(space_.scheme());
  Matrix to_finer_;
  Field rates_;
  // Scratch.
  Field planes_;
  std::array<Field, 2> plane_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_WAVE_SAMPLER_H_
