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

// Where the CFL step gets its wave speed lambda. By default it is the greatest
// at the nodes.
struct WaveSpeedRule {
  std::optional<double> fixed;  // A given lambda, in place of the state's.
  int extra_points = 0;  // If positive, a finer Gauss rule is sampled too.
};

// Owns the Discretization, and finds the limits on its time step. Fill state(),
// call TakeState(), and then give the system to an integrator. `relaxed` is for
// relaxation Runge-Kutta. `space` must outlive the system. Every rank must make
// the same calls.
class FlowSystem final : public System {
 public:
  FlowSystem(const Space& space, const Forcing& forcing, bool relaxed,
             const WaveSpeedRule& wave_speed);

  // Makes StableStep() that of these methods, one for each multirate level.
  // Call it before TakeState().
  void SetStabilityMethods(const std::vector<Tableau>& methods,
                           double allowed_growth = kSlightGrowth);

  // Makes LongestStep(), the bound on the step in troubled elements, that of
  // these methods, one for each multirate level.
  void SetSubcellMethods(const std::vector<Tableau>& methods);

  // The longest stable step of these methods from the state, if it is measured
  // to be below `step`. It calls SetStabilityMethods() with them. Of the fields
  // that a run continues from, it overwrites only previous_state().
  std::optional<double> StableStepBelow(double step, double time,
                                        const std::vector<Tableau>& methods,
                                        double allowed_growth);

  // The number of right-hand sides that MeasureStableStep() has evaluated.
  int64_t extra_evaluations() const { return extra_evaluations_; }

  // The present solution. After writing to it, call TakeState().
  Field& state() { return discretization_[kStateRegister]; }
  // Accepts a state() that the caller has written, after applying the limiter
  // if `limit`. Fails if the state is not physical.
  absl::Status TakeState(bool limit);
  // Has the passes measure the rates that limit the step, at the state and this
  // time. The last stage of each step does so by itself.
  absl::Status MeasureRates(double time);
  // The state before the last step. It is valid until the next step begins.
  Field& previous_state() { return discretization_[previous_]; }

  const StateExtremes& extremes() const { return extremes_; }
  Discretization& discretization() { return discretization_; }

  // The shock sensor, ready for the present state.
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
  Tableau tableau_ = {};  // The method of level 0.
  double allowed_growth_ = kSlightGrowth;
  int64_t extra_evaluations_ = 0;
  Discretization discretization_;
  Indicator& indicator_ =
      discretization_.schedule().workspace().Shared<Indicator>();
  ShockSensor sensor_{space_, indicator_};
  LevelWeights subcell_weights_ = LevelWeights(space_.levels().stages.size());
  double subcell_stiffness_ = 0;  // 1 / LongestStep(); 0 if none is troubled.
  Register previous_ = kStateRegister;
  bool estimates_error_ = false;
  StateExtremes extremes_ = {};
  absl::StatusOr<StateExtremes> checked_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_STEPPING_FLOW_SYSTEM_H_
