// The pass that measures a step's error estimate, in the stage that completes
// it. For each element it sums the squared error, relative to the state, over
// the nodes. StepTotals turns those sums into a root mean square.
#ifndef NSFR_OPERATORS_STAGE_UPDATE_ERROR_NORM_H_
#define NSFR_OPERATORS_STAGE_UPDATE_ERROR_NORM_H_

#include "operators/pass/binding.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

class ErrorNorm {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "error norm",
            .phase = Phase::kResidual,
            .writes = {&kStepSums},
            .needs_step = true};
  }

  explicit ErrorNorm(Binding& binding)
      : space_(binding.space()),
        kernels_(SelectKernels<PointKernels>(space_.scheme())),
        sums_(binding.Write(kStepSums)) {}

  void Run(const Visit& visit) {
    const Task& task = visit.task;
    if (!task.stage->error) return;
    kernels_.error_square(
        space_.element(),
        StatesOf(task.registers[*task.stage->error], visit.batch),
        StatesOf(task.registers[kStateRegister], visit.batch),
        space_.Component(sums_[visit], StepSums::kError));
  }

 private:
  const Space& space_;
  PointKernels kernels_;
  Handle<PerElement<StepSums>> sums_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_UPDATE_ERROR_NORM_H_
