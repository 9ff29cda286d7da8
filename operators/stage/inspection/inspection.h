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

// The extremes of a state over the whole mesh.
struct StateExtremes {
  // The minimum of each quantity that must stay positive.
  std::array<double, kMostPositives> least;
  double wave_rate;       // The greatest lambda / h.
  double diffusion_rate;  // The size of the viscous terms' eigenvalues.
  double stiffness;       // 1 / (longest stable step), after EnableStiffness().
};

// An empirical bound on the spectral radius of the diffusion operator, times
// h^2, for a unit diffusivity.
double DiffusionSpectralRadius(const ReferenceElement& element);

// The pass that finds each element's Extremes in a new state. After its sweep,
// Conclude() reduces them over the mesh.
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

  // Makes each later inspection also find the stiffness.
  void EnableStiffness(const LevelWeights& weights) { weights_ = weights; }

  void Begin(const Task& task) {
    faults_.Clear();
    faults_.BeginPass(task.name);
  }

  void Run(const Visit& visit) {
    if (visit.task.inspects && visit.task.new_state != nullptr) Inspect(visit);
  }

  // The extremes of the state last inspected. Fails, and says where, if that
  // state is not physical. Every rank must call it.
  absl::StatusOr<StateExtremes> Conclude() const;

  // One element's stiffness in the state last inspected.
  double StiffnessOf(Slot slot) const {
    return extremes_.field().batch(
        slot.batch)[space_.Size(1, Extremes::kStiffness) + slot.lane];
  }

  // Describes the place of the greatest lambda / h in the state last inspected.
  // Every rank must call it.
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
