// The entry point for advancing a case: a run without its output files.
#ifndef NSFR_DRIVERS_SIMULATION_SIMULATION_H_
#define NSFR_DRIVERS_SIMULATION_SIMULATION_H_

#include <functional>
#include <memory>
#include <optional>

#include "absl/time/time.h"
#include "drivers/checkpoint/checkpoint_file.h"
#include "drivers/simulation/adaptation.h"
#include "drivers/simulation/discrete_problem.h"
#include "drivers/simulation/time_marching.h"
#include "operators/diagnostics/bounded_sample.h"

namespace nsfr {

// The parts of a caller that refer to the discretization, and must follow it to
// a new mesh.
struct Attachments {
  // The arrays that are to be carried over.
  std::function<std::vector<SavedField>()> fields;
  // Makes those parts anew. It is called before the arrays are filled.
  std::function<void()> attach;
  // States, such as a time mean, that a merge must not blur.
  std::function<std::vector<Field>()> resolved = nullptr;
};

// Sets up a case and advances its state. It owns three layers:
//
//   Problem          The case, its mesh and its formulas. It never changes.
//   DiscreteProblem  The space and the fields. A new mesh replaces it.
//   Marching         Time steps or steady iterations, within the layer above.
//
// To run a case to its end:
//
//   auto file = ReadCase(path, {}).value();
//   auto simulation = Simulation::Create(std::move(file)).value();
//   const double end = simulation->spec().time().end();
//   NSFR_RETURN_IF_ERROR(simulation->Start());
//   while (!simulation->Finished()) {
//     NSFR_RETURN_IF_ERROR(simulation->Adapt());
//     if (!simulation->Finished()) NSFR_RETURN_IF_ERROR(simulation->Step(end));
//   }
//
// The solution is then system().state(). To write outputs and checkpoints on
// the way, give the started simulation to a Run (drivers/run/run.h).
//
// Observers and checks get a const Simulation. Through it they can measure the
// flow, which uses the system's scratch memory, but they must not change the
// state. Every rank must make the same calls, and all get the same status.
class Simulation {
 public:
  // Builds the mesh and the discretization, but no state: call Start() or
  // Resume() next. `threads` is the count in each rank, or 0 for
  // DefaultThreads().
  static absl::StatusOr<std::unique_ptr<Simulation>> Create(
      CaseFile file, const Communicator& ranks = {}, int threads = 0);

  // Sets the state at time 0, from the case's formulas or its
  // initial.checkpoint.
  absl::Status Start();
  // Continues the run that wrote `checkpoint`, whose case must pass
  // CheckSameCase().
  absl::Status Resume(const CheckpointFile& checkpoint);
  // Takes one step towards the time `stop`, or makes one iteration of a steady
  // solve. With `adapt`, a step in time may change the mesh as Adapt() does.
  absl::Status Step(double stop, const Attachments& attachments = {});

  // Refines and coarsens the mesh, if the case has `adapt` and that is due. A
  // change invalidates every reference to the old space or system. A steady
  // case has Finished() once this leaves the mesh of a converged solve as it
  // is.
  absl::Status Adapt(const Attachments& attachments = {});

  // Records the numbers that Resume() needs.
  void Save(SavedValues& saved) const;
  // Builds a new discretization with these options, and transfers the run to
  // it, as a checkpoint and a resume would. If only the partition or the
  // threads differ, the results stay bitwise identical. Success invalidates
  // every reference to the old space or system. After a failure the old
  // discretization remains in use.
  absl::Status Rebuild(DiscretizationOptions options);
  // Replaces the present state by `state`, which must come from
  // space().NewState(). A steady solve then restarts at iteration 0. A state
  // that is not physical is refused, and nothing changes.
  absl::Status ReplaceState(Field state);

  // The problem and its case, which last for the whole run.
  const Problem& problem() const { return *problem_; }
  const pb::Case& spec() const { return problem_->spec(); }
  // After a start from another mesh, how many nodes lay outside it.
  std::optional<int64_t> points_outside() const { return points_outside_; }
  // The number of evaluations of du/dt by this process, over all rebuilds.
  int64_t evaluations() const {
    return earlier_evaluations_ + marching().evaluations();
  }

  // Those evaluations, each times the nodes that the mesh had.
  double node_evaluations() const;

  // The wall time that has gone on examining and changing the mesh.
  absl::Duration adapting_time() const { return adapting_time_; }

  // Null unless the case has `adapt`.
  const Adaptation* adaptation() const { return adaptation_.get(); }

  // The discretization and its parts. These references are valid until the next
  // Start(), Resume() or Rebuild(), or a change of the mesh.
  DiscreteProblem& discrete() const { return *discrete_; }
  const Space& space() const { return discrete_->space(); }
  FlowSystem& system() const { return discrete_->system(); }
  const Marching& marching() const { return discrete_->marching(); }
  // marching() as a TimeMarching, or null if the case is steady.
  TimeMarching* in_time() const {
    return dynamic_cast<TimeMarching*>(&discrete_->marching());
  }

  // A shorthand for Marching::progress().
  const StepperState& progress() const { return marching().progress(); }

  // Whether the marching has finished, on its last mesh.
  bool Finished() const {
    return marching().Finished() &&
           !(adaptation_ && adaptation_->IsDue(marching()));
  }
  // The first multiple of `interval` after the present time, or infinity if
  // `interval` is 0. The result depends on the time alone, so a resumed run
  // finds the same one.
  double NextMultiple(double interval) const;
  // The next time on which the case's outputs want a step to land, or infinity.
  double NextOutputTime() const;

  // The elements of the state `of` that outputs must bound as finite volumes.
  // The result is valid until the shock sensor next examines a state.
  IsTroubled TroubledElements(const Field& of) const;

 private:
  Simulation() = default;

  // Makes a new discretization, with no state, if its scales are not these.
  absl::Status UseScales(std::vector<ScalarScale> scales);
  // Makes a new discretization, with no state.
  absl::Status Replace(DiscretizationOptions options);

  // Moves to the forest in a checkpoint, if it has one that fits the mesh's
  // roots. Returns whether it has.
  absl::StatusOr<bool> UseSavedForest(const CheckpointFile& checkpoint);

  absl::Status SetInitialState();
  absl::Status AdaptToInitialState();
  // Carries the fields to a mesh that the adaptation has proposed, and goes on
  // there from the `saved` values.
  absl::Status MoveTo(std::unique_ptr<DiscreteProblem> next, SavedValues saved,
                      const Attachments& attachments);

  // Adds the marching's evaluations to the earlier ones, before it is replaced.
  void RetireMarching();
  // Calls Controller::Check() on each controller.
  absl::Status CheckFrom(double start);

  std::unique_ptr<const Problem> problem_;
  std::unique_ptr<DiscreteProblem> discrete_;
  // The evaluations of du/dt before the last Rebuild() or Adapt().
  int64_t earlier_evaluations_ = 0;
  double earlier_node_evaluations_ = 0;
  std::optional<int64_t> points_outside_;
  std::unique_ptr<Adaptation> adaptation_;
  absl::Duration adapting_time_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_SIMULATION_H_
