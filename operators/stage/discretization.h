// The NSFR semidiscretization as the sweeps that a time step is made of.
#ifndef NSFR_OPERATORS_STAGE_DISCRETIZATION_H_
#define NSFR_OPERATORS_STAGE_DISCRETIZATION_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "operators/entropy/projection.h"
#include "operators/limiter/limiter.h"
#include "operators/space/fault_log.h"
#include "operators/space/space.h"
#include "operators/stage/residual.h"

namespace nsfr {

// target = sum(weight * source) + slope_weight * du/dt.
struct FieldUpdate {
  struct Term {
    const Field* source;
    double weight;
  };

  Field* target = nullptr;
  std::vector<Term> terms;
  double slope_weight = 0;
};

// One evaluation of du/dt, and all that shares its visit to each batch.
struct StageTask {
  const Field* input = nullptr;
  double time = 0;
  bool first = true;  // Starts a new step's sums.
  double weight = 0;  // Of this stage in those sums.
  bool needs_entropy_estimate = true;
  std::vector<FieldUpdate> updates;
  Field* result = nullptr;  // A target that is a state, and so to be limited.
  bool inspect_result = false;

  // A relaxed step's last stage has no result. There the limiter acts on
  // base + direction, formed in `spare`, and changes the direction to match.
  const Field* base = nullptr;
  Field* direction = nullptr;
  Field* spare = nullptr;

  const Field* error = nullptr;  // To be measured relative to `base`.
};

struct StepSums {
  double entropy_estimate;    // The sum of weight v^T M du/dt.
  double entropy_correction;  // The sum of weight v^T K du/dt.
  double error;               // The root mean square over the nodes.
  bool limited;
};

struct StateExtremes {
  std::array<double, kMostPositives> least;  // Of the equation's positives.
  double wave_rate;                          // The greatest lambda / h.
  double diffusion_rate;  // The size of the viscous terms' eigenvalues.
  double stiffness;  // The inverse of the longest stable step, if it is sought.
};

class Discretization {
 public:
  Discretization(const Space& space, const Forcing& forcing);

  // From now on, each inspection of a state also finds its stiffness.
  void SeekStiffness(const StiffnessWeights& weights) { weights_ = weights; }

  Residual& residual() { return residual_; }

  void Evaluate(const StageTask& task);

  // Fails if any stage since the first was not physical.
  absl::StatusOr<StepSums> Conclude();

  // The change of entropy from u to u + gamma d, its slope, and its scale.
  std::array<double, 3> EntropyAlong(const Field& state, const Field& direction,
                                     double gamma);

  // Each of these limits a state if the scheme asks, and inspects it.
  void Advance(const Field& state, const Field& direction, double gamma,
               Field& result);
  void TakeState(Field& state, bool limit);

  // Of the state last inspected. Fails if it is not physical.
  absl::StatusOr<StateExtremes> Extremes();

  double StiffnessOf(Slot slot) const {
    return extremes_.batch(slot.batch)[space_.Size(1, kStiffness) + slot.lane];
  }

  // The elements with the largest error estimate in the last step tried, and
  // with the largest wave rate in the state last inspected.
  std::string WhereErrorIsGreatest() const;
  std::string WhereWavesAreFastest() const;

 private:
  void Finish(const StageTask& task, const Residual::Batch& batch);
  const double* InvertMass(const StageTask& task, const Residual::Batch& batch);
  void Combine(const double* state, const double* direction, double gamma,
               double* result) const;
  void LimitAndInspect(Field& state, bool limit, bool inspect, int batch,
                       int thread);
  double* SumsOf(int batch, int column);

  const Space& space_;
  std::optional<StiffnessWeights> weights_;
  FaultLog faults_;
  FaultLog state_faults_;
  Residual residual_;
  Projection projection_;
  std::optional<Limiter> limiter_;
  // One value an element.
  Field sums_;
  Field samples_;
  Field extremes_;
  // Scratch.
  Field filtered_direction_;
  Field slope_;
  Field nodes_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_DISCRETIZATION_H_
