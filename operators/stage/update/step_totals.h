// The pass that clears the sums over a step in its first stage, and totals them
// after its last.
#ifndef NSFR_OPERATORS_STAGE_UPDATE_STEP_TOTALS_H_
#define NSFR_OPERATORS_STAGE_UPDATE_STEP_TOTALS_H_

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "absl/status/statusor.h"
#include "operators/pass/binding.h"
#include "operators/space/place.h"
#include "operators/space/reductions.h"

namespace nsfr {

class StepTotals {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "step totals",
            .phase = Phase::kResidual,
            .writes = {&kStepSums},
            .needs_step = true};
  }

  explicit StepTotals(Binding& binding)
      : space_(binding.space()),
        faults_(binding.workspace().faults),
        sums_(binding.Write(kStepSums)) {}

  void Run(const Visit& visit) {
    if (visit.task.stage->index == 0)
      Zero(sums_[visit].data, sums_.field().batch_size());
  }

  // Totals the step's sums over the mesh, in one reduction. Fails if any stage
  // met a state that is not physical. Every rank must call it.
  absl::StatusOr<StageSums> Conclude() {
    Field& parts = sums_.field();
    if (!faults_.empty()) parts.batch(0)[space_.Size(1, StepSums::kFaulty)] = 1;
    std::array<double, StepSums::kCount> sums = {};
    SumOverMesh(space_, parts, absl::MakeSpan(sums));
    if (sums[StepSums::kFaulty] > 0) return faults_.First();
    const double nodes =
        static_cast<double>(space_.mesh().size()) * space_.element().nodes;
    const bool limited = sums[StepSums::kLimited] > 0;
    const bool captured = space_.scheme().shock_capturing &&
                          (limited || sums[StepSums::kBlended] > 0);
    return StageSums{sums[StepSums::kEstimate],
                     sums[StepSums::kCorrection],
                     std::sqrt(sums[StepSums::kError] / nodes),
                     limited,
                     captured,
                     sums[StepSums::kSubcellEntropy]};
  }

  // Describes the place of the last step's greatest error estimate. Every rank
  // must call it.
  std::string WhereErrorIsGreatest() const {
    return WhereGreatest(space_, sums_.field(), StepSums::kError);
  }

 private:
  const Space& space_;
  const FaultLog& faults_;
  Handle<PerElement<StepSums>> sums_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_UPDATE_STEP_TOTALS_H_
