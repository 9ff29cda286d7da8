// The pass that finds whether a new state is physical, and the extremes of it
// that limit the next step.
#ifndef NSFR_OPERATORS_STAGE_INSPECTION_INSPECTION_H_
#define NSFR_OPERATORS_STAGE_INSPECTION_INSPECTION_H_

#include <array>
#include <string>

#include "absl/status/statusor.h"
#include "operators/pass/binding.h"
#include "operators/stage/entropy/point_kernels.h"

namespace nsfr {

inline constexpr Declared<PerElement<Extremes>> kExtremes("extremes",
                                                          Lifetime::kStage);

struct StateExtremes {
  std::array<double, kMostPositives> least;  // Of the equation's positives.
  double wave_rate;                          // The greatest lambda / h.
  double diffusion_rate;  // The size of the viscous terms' eigenvalues.
  double stiffness;  // The inverse of the longest stable step, if it is sought.
};

// This over h^2 stands for the second derivative's greatest eigenvalue.
double DiffusionGrowth(const ReferenceElement& element);

class Inspection {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "inspection",
            .phase = Phase::kNewState,
            .writes = {&kExtremes}};
  }

  explicit Inspection(Binding& binding)
      : space_(binding.space()),
        kernels_(SelectKernels<PointKernels>(space_.scheme())),
        extremes_(binding.Write(kExtremes)) {}

  // From now on, each inspection also finds the stiffness.
  void SeekStiffness(const LevelWeights& weights) { weights_ = weights; }

  void Begin(const Task& task) {
    faults_.Clear();
    faults_.BeginPass(task.name);
  }

  void Run(const Visit& visit) {
    if (visit.task.inspects && visit.task.new_state != nullptr) Inspect(visit);
  }

  // The rest are of the state last inspected. This fails if it is not physical.
  absl::StatusOr<StateExtremes> Conclude() const;

  double StiffnessOf(Slot slot) const {
    return extremes_.field().batch(
        slot.batch)[space_.Size(1, Extremes::kStiffness) + slot.lane];
  }

  std::string WhereWavesAreFastest() const;

 private:
  void Inspect(const Visit& visit);

  const Space& space_;
  PointKernels kernels_;
  Handle<PerElement<Extremes>> extremes_;
  LevelWeights weights_;
  FaultLog faults_{space_};
  Scratch<Nodal<Primitives>> faulty_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_INSPECTION_INSPECTION_H_
