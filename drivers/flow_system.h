// The semidiscretization, as the System that an integrator steps.
#ifndef NSFR_DRIVERS_FLOW_SYSTEM_H_
#define NSFR_DRIVERS_FLOW_SYSTEM_H_

#include <optional>
#include <vector>

#include "integrators/system.h"
#include "operators/discretization.h"
#include "operators/space.h"
#include "operators/wave_sampler.h"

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

  // StableStep() needs this, before the state is admitted.
  void SeekStiffness(const StiffnessWeights& weights) {
    discretization_.SeekStiffness(weights);
  }

  // After writing to the state, call Admit(), which limits it if `limit`.
  Field& state() { return registers_[kStateRegister]; }
  absl::Status Admit(bool limit);

  const StateExtremes& extremes() const { return extremes_; }
  Residual& residual() { return discretization_.residual(); }

  void Reserve(int count) override;
  StepLimits Limits() override;
  void Evaluate(const Stage& stage) override;
  absl::StatusOr<StageSums> Conclude() override;
  EntropySample EntropyAlong(double gamma) override;
  void Advance(double gamma, Register target) override;
  absl::Status Check(Register result) override;
  void Adopt(Register result) override;
  double StableStep(Register state) override;
  std::string LocateTrouble() override;

 private:
  double WaveRate();

  const Space& space_;
  bool relaxed_;
  std::optional<double> wave_speed_;
  std::optional<WaveSampler> sampler_;
  Discretization discretization_;
  std::vector<Field> registers_;
  std::vector<StageTask> tasks_;  // Kept, so that stepping allocates nothing.
  StateExtremes extremes_ = {};
  absl::StatusOr<StateExtremes> checked_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_FLOW_SYSTEM_H_
