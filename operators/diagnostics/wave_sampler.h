// The fastest wave between the nodes.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_WAVE_SAMPLER_H_
#define NSFR_OPERATORS_DIAGNOSTICS_WAVE_SAMPLER_H_

#include <array>

#include "operators/space/space.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

class WaveSampler {
 public:
  // It looks at `extra_points` more Gauss points along a line than there are
  // nodes.
  WaveSampler(const Space& space, int extra_points);

  // The greatest lambda / h over all ranks. Points at which the polynomial is
  // not physical have no wave speed, and are left out.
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
