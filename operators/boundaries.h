// The boundary conditions of a space, with their values at the current time.
#ifndef NSFR_OPERATORS_BOUNDARIES_H_
#define NSFR_OPERATORS_BOUNDARIES_H_

#include <vector>

#include "operators/boundary_kernels.h"
#include "operators/sampled_function.h"
#include "operators/space.h"

namespace nsfr {

class Boundaries {
 public:
  Boundaries(const Space& space,
             const std::vector<BoundaryCondition>& conditions);

  const BoundaryKernels& kernels() const { return kernels_; }

  void Update(double time);

  // `patch` must be one of the space's own.
  PatchData Data(const BoundaryPatch& patch) const;

 private:
  const Space& space_;
  BoundaryKernels kernels_;
  std::vector<BoundaryCondition::Kind> kinds_;
  std::vector<SampledFunction> functions_;
  Field values_;  // One batch to a patch.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_BOUNDARIES_H_
