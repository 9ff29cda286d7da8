// A problem and its present discretization: a run without its outputs.
#ifndef NSFR_DRIVERS_SIMULATION_SIMULATION_H_
#define NSFR_DRIVERS_SIMULATION_SIMULATION_H_

#include <memory>
#include <optional>

#include "drivers/checkpoint/checkpoint_file.h"
#include "drivers/simulation/discrete_problem.h"
#include "drivers/simulation/time_marching.h"

namespace nsfr {

// Use it so:
//
//   auto simulation = Simulation::Create(ReadCase(path, {}).value()).value();
//   NSFR_RETURN_IF_ERROR(simulation->Start());
//   while (!simulation->Finished())
//   NSFR_RETURN_IF_ERROR(simulation->Step(end));
//
// Observers and checks get a const Simulation. Through it they can measure the
// flow, which uses the system's scratch memory, but they must not change the
// state. Every rank must make the same calls, and all get the same status.
class Simulation {
 public:
  // With no `threads`, takes the default. Call Start() or Resume() next.
  static absl::StatusOr<std::unique_ptr<Simulation>> Create(
      CaseFile file, const Communicator& ranks = {}, int threads = 0);

  // Sets the state at time 0.
  absl::Status Start();
  // Takes up the run of a checkpoint, which must be of this same case.
  absl::Status Resume(const CheckpointFile& checkpoint);
  // Takes one step towards the time `stop`, or makes one iteration of a steady
  // solve.
  absl::Status Step(double stop) { return discrete_->marching().Step(stop); }
  // Makes the discretization again with these options, and carries the run over
  // to it, as a checkpoint and a resume would. If only the partition or the
  // threads differ, the run keeps its bits. Every reference to the old space or
  // system is then void. After a failure the old discretization is still there.
  absl::Status Rebuild(DiscretizationOptions options);
  // Puts `state`, which is from space().NewState(), in place of the present
  // one. A state that is not physical is refused, and nothing changes.
  absl::Status ReplaceState(Field state);

  // The parts that last for the whole run.
  const Problem& problem() const { return *problem_; }
  const pb::Case& spec() const { return problem_->spec(); }
  // After a start from another mesh, how many nodes lay outside it.
  std::optional<int64_t> points_outside() const { return points_outside_; }
  // How often this process has had du/dt evaluated.
  int64_t evaluations() const {
    return earlier_evaluations_ + marching().evaluations();
  }

  // The parts that last until the next Rebuild().
  DiscreteProblem& discrete() const { return *discrete_; }
  const Space& space() const { return discrete_->space(); }
  FlowSystem& system() const { return discrete_->system(); }
  const Marching& marching() const { return discrete_->marching(); }
  // The same marching if the run is in time, and null if it is steady.
  TimeMarching* in_time() const {
    return dynamic_cast<TimeMarching*>(&discrete_->marching());
  }

  // Short for the marching's own.
  const StepperState& progress() const { return marching().progress(); }
  bool Finished() const { return marching().Finished(); }
  // The next multiple of `interval` in time, or infinity if that is 0. It
  // depends on the time alone, so a resumed run finds the same one.
  double NextMultiple(double interval) const;

 private:
  Simulation() = default;

  absl::Status SetInitialState();
  absl::Status CheckFrom(double start);

  std::unique_ptr<const Problem> problem_;
  std::unique_ptr<DiscreteProblem> discrete_;
  int64_t earlier_evaluations_ = 0;  // Those of earlier discretizations.
  std::optional<int64_t> points_outside_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_SIMULATION_H_
