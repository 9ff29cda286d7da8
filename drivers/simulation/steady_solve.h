// The outer loop of a steady solve: the degree at which it iterates, and the
// tests for convergence and for a stall.
#ifndef NSFR_DRIVERS_SIMULATION_STEADY_SOLVE_H_
#define NSFR_DRIVERS_SIMULATION_STEADY_SOLVE_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "drivers/case/case.pb.h"
#include "drivers/simulation/flow_balance.h"
#include "drivers/simulation/iteration_error.h"
#include "drivers/simulation/marching.h"
#include "integrators/stepper.h"
#include "operators/diagnostics/forces.h"
#include "operators/solvers/implicit/steady_flow.h"
#include "operators/solvers/stepping/flow_system.h"

namespace nsfr {

// The bookkeeping of a steady solve, not the flow itself. With the flow's
// state, it is enough to continue the solve exactly.
struct SteadySolveProgress {
  // The counters, in which `steps` counts the iterations.
  StepperState progress;
  // The CFL number of the next pseudo-time step, or 0 if the next iteration is
  // to take explicit steps.
  double next_cfl = 0;
  // The least time in which a wave crossed an element at the start.
  double first_crossing_time = 0;
  double first_residual = 0;
  int64_t first_iteration = 0;  // The count at which this mesh was taken up.
  int degree = 0;               // The degree of the next iteration.
  // The residual and the iteration at which the residual last fell by more than
  // 10% at the present degree. They serve to detect a stall.
  double best_residual = 0;
  int64_t best_iteration = 0;
  // The mean at which each conserved variable is held, or NaN for a variable
  // that is free. See SteadyFlow::FindConservedMeans().
  std::vector<double> held_means = {};
  // The changes of the state, and then of each reported force.
  IterationErrorEstimate settling = {};
};

// The Marching of a steady case. Each Step() is one iteration of
// pseudo-transient continuation (PseudoTransient), and the solve is finished
// once the residual is small and the state and the forces have stopped
// changing.
//
// A viscous or shock-capturing case that starts from a uniform state is first
// solved to a loose tolerance at degree 1 (p-sequencing). Even then, the system
// always holds the latest iterate, at the case's own degree.
class SteadySolve final : public Marching {
 public:
  // The arguments passed by reference must outlive this object. `plan` is the
  // preconditioner at the case's degree, and `choice` selects that at degree 1.
  // `reported` lists the boundaries whose forces must converge, and
  // `reported_flows` those whose flows must balance.
  SteadySolve(const pb::Steady& spec, const Space& space, FlowSystem& system,
              const Forcing& forcing, const PreconditionerPlan& plan,
              Preconditioning choice, std::vector<int> reported,
              const std::vector<int>& reported_flows = {});
  ~SteadySolve() override;

  // How many arrays of the size of the state a solve needs.
  static int Registers(const Scheme& scheme) {
    return SteadyFlow::kRegisters + PseudoTransient::kRegisters +
           (SteadyFlow::NeedsInertia(scheme) ? 1 : 0);
  }

  absl::Status Start() override;
  absl::Status Resume(const SavedValues& saved) override;
  // Starts the solve anew, from iteration 0.
  absl::Status TakeNewState() override { return Start(); }
  // Makes one iteration, and ignores `stop`. Fails if the solve has stalled or
  // has no iterations left, and then says where the residual is largest.
  absl::Status Step(double stop) override;
  bool Finished() const override;
  std::string Conclusion() const override;
  const StepperState& progress() const override { return state_.progress; }
  double SnapshotTime() const override {
    return static_cast<double>(progress().steps);
  }
  int64_t evaluations() const override;
  std::vector<std::string> ColumnNames() const override;
  void AppendValues(std::vector<double>& row) const override;
  void Summarize(pb::Summary& summary) const override;
  void Save(SavedValues& saved) const override;
  void ForgetMesh(SavedValues& saved) const override;

  // The residual at the case's own degree, relative to the first one.
  double residual() const;
  // The degree of the last iteration.
  int last_degree() const { return last_degree_; }

 private:
  struct DegreeOneStart;

  std::vector<double> FindConservedMeans();
  absl::Status Measure();
  absl::StatusOr<PseudoStep> Iterate(PseudoTransient& solver,
                                     Discretization& discretization);
  void MeasureChanges();
  bool IsResidualSmall() const;
  bool IsAtFold() const;
  bool CanLoseHeat() const;
  absl::Status IterateAtDegreeOne();
  absl::Status IterateFully();
  void Record(const PseudoStep& step, double residual);
  void LeaveDegreeOne();
  absl::Status Failure(const std::string& what);

  const pb::Steady& spec_;
  const Space& space_;
  FlowSystem& system_;
  const Forcing& forcing_;
  Preconditioning choice_;
  SteadyFlow flow_;
  PseudoTransient solver_{flow_};
  std::unique_ptr<DegreeOneStart> degree_one_;  // Only while it is in use.
  int64_t degree_one_evaluations_ = 0;
  SteadySolveProgress state_;
  SteadyResidual residual_ = {};
  FlowBalance balance_;
  std::optional<Forces> forces_;
  std::vector<double> last_forces_;
  PseudoStep last_ = {};
  int last_degree_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_STEADY_SOLVE_H_
