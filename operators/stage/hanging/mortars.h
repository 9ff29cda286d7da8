// What the passes on hanging faces share.
#ifndef NSFR_OPERATORS_STAGE_HANGING_MORTARS_H_
#define NSFR_OPERATORS_STAGE_HANGING_MORTARS_H_

#include "operators/simd/dispatch.h"
#include "operators/space/hanging_values.h"
#include "operators/stage/hanging/mortar_kernels.h"

namespace nsfr {

// The kernels, and their maps and scratch memory. Get it from
// Workspace::Shared().
class Mortars {
 public:
  explicit Mortars(const Space& space) : space_(space) {}

  const MortarKernels& kernels() const { return kernels_; }

  Mortar Of(int hanging_batch, int thread) {
    return {maps_, space_.batches().hanging().split(hanging_batch),
            between_[thread], spare_[thread]};
  }

 private:
  const Space& space_;
  MortarKernels kernels_ = SelectKernels<MortarKernels>(space_.scheme());
  MortarMaps maps_{space_.element().basis};
  Scratch<Facial<States>> between_{space_};
  Scratch<OnHanging<States>> spare_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_HANGING_MORTARS_H_
