// A case wired into its components.
#ifndef NSFR_DRIVERS_SIMULATION_SIMULATION_H_
#define NSFR_DRIVERS_SIMULATION_SIMULATION_H_

#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "drivers/case/domain.h"
#include "drivers/case/functions.h"
#include "drivers/case/reference.h"
#include "drivers/checkpoint/checkpoint_file.h"
#include "drivers/control/bulk_control.h"
#include "drivers/control/direction_check.h"
#include "drivers/control/forcing_step.h"
#include "drivers/control/step_accuracy.h"
#include "drivers/simulation/implicit_steps.h"
#include "drivers/simulation/memory_plan.h"
#include "drivers/simulation/steady_solve.h"
#include "integrators/stepper.h"
#include "operators/solvers/stepping/flow_system.h"

namespace nsfr {

// Every rank must make the same calls, and all get the same status.
class Simulation {
 public:
  // With no `threads`, takes the default. Call Start() or Resume() next.
  static absl::StatusOr<std::unique_ptr<Simulation>> Create(
      CaseFile file, const Communicator& ranks = {}, int threads = 0);

  // Sets the state at time 0.
  absl::Status Start();

  // Takes up the state and the stepper of a checkpoint of this same case.
  absl::Status Resume(const CheckpointFile& checkpoint);

  // One step of the stepper, or one iteration of a steady solve. A boundary's
  // direction that has gone wrong since the start is bad input.
  absl::Status Step(double stop);

  // Whether it has reached the end time, taken time.max_steps steps, or found
  // its steady state.
  bool Finished() const;

  // Never, in a steady case.
  bool Reached(double time) const {
    return stepper_ && stepper_->Reached(time);
  }

  // A steady case stays at time 0, and counts its iterations as steps.
  const StepperState& progress() const {
    return steady_ ? steady_->steps() : stepper_->state();
  }

  // Of the residual, by this process.
  int64_t evaluations() const;

  // The next multiple of `interval`, or never if that is 0. It depends on the
  // time alone, so a resumed run finds the same one.
  double NextMultiple(double interval) const;

  // What a checkpoint holds beside the state.
  std::vector<SavedField> SavedFields();
  void SaveSolver(pb::CheckpointHeader& header) const;

  // The longest linearly stable step from the present state, under any rule.
  // For an implicit method it is that of the default explicit one.
  double StabilityLimit();

  // The first bad value that any formula has given.
  absl::Status FormulaError() const;

  // The case's functions again, for points between the nodes. A bad value there
  // is no complaint, and random() gives its mean.
  const CaseFunctions& unchecked() const { return unchecked_; }

  const pb::Case& spec() const { return file_.spec; }
  const Domain& domain() const { return domain_; }
  // The case's block for one of the mesh's boundaries.
  const pb::Boundary& ConditionAt(int boundary) const {
    return spec().boundary(domain_.condition_of_boundary[boundary]);
  }
  // The mesh's boundaries that have report_force.
  std::vector<int> ReportedBoundaries() const;
  const PointFunction& exact() const { return functions_.exact; }
  double bytes_needed() const { return memory_.bytes; }
  const PreconditionerPlan& preconditioner() const {
    return memory_.preconditioner;
  }
  const std::optional<FreeStream>& free_stream() const { return free_stream_; }
  const BulkControl* bulk() const { return bulk_ ? &*bulk_ : nullptr; }
  // After a start from another mesh, the nodes that lay outside it.
  std::optional<int64_t> points_outside() const { return points_outside_; }
  const CaseFile& file() const { return file_; }
  const Space& space() const { return *space_; }
  FlowSystem& system() { return *system_; }

  // A case has one of these two.
  Stepper& stepper() { return *stepper_; }
  const SteadySolve* steady() const { return steady_ ? &*steady_ : nullptr; }

  // These watch the steps of this process, and may be null.
  ForcingStep* forcing_step() {
    return forcing_step_ ? &*forcing_step_ : nullptr;
  }
  StepAccuracy* step_accuracy() {
    return step_accuracy_ ? &*step_accuracy_ : nullptr;
  }

 private:
  explicit Simulation(CaseFile file) : file_(std::move(file)) {}

  absl::Status Plan(const Communicator& ranks);
  absl::Status CheckSteadyForcing() const;
  void MakeSystem();
  void MakeStepper(const StepperState& state);
  absl::Status MeasureRates(double time);
  absl::Status CheckDirectionsFrom(double start);
  void TryExactState() const;
  absl::Status ReadInitialState();
  absl::Status TakeInitialState();

  CaseFile file_;
  Domain domain_;
  CaseFunctions functions_;
  CaseFunctions unchecked_;
  Scheme scheme_;
  StepperOptions stepping_;
  std::optional<FreeStream> free_stream_;
  MemoryPlan memory_ = {};
  std::optional<Space> space_;
  std::optional<FlowSystem> system_;
  std::optional<ImplicitSteps> implicit_;
  std::optional<StepAccuracy> step_accuracy_;
  std::optional<ForcingStep> forcing_step_;
  std::optional<Stepper> stepper_;
  std::optional<SteadySolve> steady_;
  std::optional<DirectionCheck> directions_;
  std::optional<BulkControl> bulk_;
  std::optional<int64_t> points_outside_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_SIMULATION_H_
