// The semidiscretization, as the System that an integrator steps.
#ifndef NSFR_OPERATORS_SOLVERS_STEPPING_FLOW_SYSTEM_H_
#define NSFR_OPERATORS_SOLVERS_STEPPING_FLOW_SYSTEM_H_

#include <optional>
#include <vector>

#include "integrators/stability.h"
#include "integrators/system.h"
#include "integrators/tableau.h"
#include "operators/diagnostics/wave_sampler.h"
#include "operators/space/space.h"
#include "operators/stage/capturing/shock_sensor.h"
#include "operators/stage/discretization.h"

namespace nsfr {

// Where the CFL step gets its lambda. By default, from the nodes.
struct WaveSpeedRule {
  std::optional<double> fixed;
  int extra_points = 0;  // Looks at a finer Gauss rule too.
};

class FlowSystem final : public System {
 public:
  FlowSystem(const Space& space, const Forcing& forcing, bool relaxed,
             const WaveSpeedRule& wave_speed);

  // The stable step is that of these methods, one for each level. Call it
  // before TakeState().
  void FollowStability(const std::vector<Tableau>& methods,
                       double allowed_growth = kSlightGrowth);

  // So is the bound on the step where shocks are captured.
  void FollowSubcells(const std::vector<Tableau>& methods);

  // The longest stable step of these methods from the state, if it is measured
  // to be below `step`. Of what a run continues from, it overwrites only
  // previous_state().
  std::optional<double> StableStepBelow(double step, double time,
                                        const std::vector<Tableau>& methods,
                                        double allowed_growth);

  // Those that measuring the stable step has taken.
  int64_t extra_evaluations() const { return extra_evaluations_; }

  // After writing to the state, call TakeState(), which limits it if `limit`.
  Field& state() { return discretization_[kStateRegister]; }
  absl::Status TakeState(bool limit);
  // Has the passes measure the rates that limit the step, at the state and this
  // time. The last stage of each step does so by itself.
  absl::Status MeasureRates(double time);
  // The state before the last step. It lasts until the next one begins.
  Field& previous_state() { return discretization_[previous_]; }

  const StateExtremes& extremes() const { return extremes_; }
  Discretization& discretization() { return discretization_; }

  // For the present state.
  ShockSensor& shock_sensor();

  void Reserve(int count) override;
  StepLimits Limits() override;
  void Evaluate(const Stage& stage) override;
  absl::StatusOr<StageSums> Conclude() override;
  EntropySample EntropyAlong(double gamma) override;
  void Advance(double gamma, Register target) override;
  absl::Status Check(Register result) override;
  void Adopt(Register result) override;
  double StableStep(Register state) override;
  std::optional<double> MeasureStableStep(double time) override;
  double LongestStep() override { return 1 / subcell_stiffness_; }
  std::string LocateTrouble() override;

 private:
  double WaveRate();
  void AcceptChecked();
  double CoarserStiffness();

  const Space& space_;

  std::optional<double> wave_speed_;
  std::optional<WaveSampler> sampler_;
  Tableau tableau_ = {};  // Of level 0.
  double allowed_growth_ = kSlightGrowth;
  int64_t extra_evaluations_ = 0;
  Discretization discretization_;
  Indicator& indicator_ =
      discretization_.schedule().workspace().Shared<Indicator>();
  ShockSensor sensor_{space_, indicator_};
  LevelWeights subcell_weights_ = LevelWeights(space_.levels().stages.size());
  double subcell_stiffness_ = 0;  // Of the state; 0 if no element is troubled.
  Register previous_ = kStateRegister;
  bool estimates_error_ = false;
  StateExtremes extremes_ = {};
  absl::StatusOr<StateExtremes> checked_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_STEPPING_FLOW_SYSTEM_H_
