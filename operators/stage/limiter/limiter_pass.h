// The pass that applies the positivity limiter of limiter.h to each new state.
#ifndef NSFR_OPERATORS_STAGE_LIMITER_LIMITER_PASS_H_
#define NSFR_OPERATORS_STAGE_LIMITER_LIMITER_PASS_H_

#include "operators/pass/binding.h"
#include "operators/stage/limiter/limiter.h"
#include "operators/stage/update/runge_kutta_sums.h"

namespace nsfr {

class LimiterPass {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {
        .name = "limiter", .phase = Phase::kNewState, .writes = {&kStepSums}};
  }

  explicit LimiterPass(Binding& binding)
      : space_(binding.space()),
        limiter_(space_),
        sums_(binding.Write(kStepSums)) {}

  void Run(const Visit& visit) {
    const Task& task = visit.task;
    if (!task.limits) return;
    // The partition decides which idle batches of a multirate stage are formed,
    // so the limiter's work in them is not counted.
    const Lanes acted =
        task.skips_rhs ? uncounted_[visit.thread]
                       : space_.Component(sums_[visit], StepSums::kLimited);
    if (task.new_state != nullptr) {
      limiter_.Apply(visit.batch, visit.thread,
                     StatesOf(*task.new_state, visit.batch), {}, acted);
    } else if (task.stage->last) {
      // A relaxed step has no new state yet. The limiter acts on u + d, and
      // changes the direction d to match.
      Field& spare = task.registers[task.stage->spare];
      StepAlongDirection(space_, visit, 1, spare);
      limiter_.Apply(visit.batch, visit.thread, StatesOf(spare, visit.batch),
                     StatesOf(task.registers[kDirectionRegister], visit.batch),
                     acted);
    }
  }

 private:
  const Space& space_;
  Limiter limiter_;
  Handle<PerElement<StepSums>> sums_;
  Scratch<Lanes> uncounted_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_LIMITER_LIMITER_PASS_H_
