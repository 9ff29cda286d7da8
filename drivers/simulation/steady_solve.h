// A steady solve from its start to its end: the degree at which it works, and
// when it has converged or stalled.
#ifndef NSFR_DRIVERS_SIMULATION_STEADY_SOLVE_H_
#define NSFR_DRIVERS_SIMULATION_STEADY_SOLVE_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "drivers/case/case.pb.h"
#include "drivers/checkpoint/checkpoint_header.pb.h"
#include "drivers/simulation/settling.h"
#include "integrators/stepper.h"
#include "operators/diagnostics/forces.h"
#include "operators/solvers/implicit/steady_flow.h"
#include "operators/solvers/stepping/flow_system.h"

namespace nsfr {

// With the state, this continues a solve exactly.
struct SteadyState {
  // Its steps are the iterations, next_dt is the next CFL number, and
  // longest_step is the least time in which a wave crossed an element at the
  // start.
  StepperState steps;
  double first_residual = 0;
  int degree = 0;  // Of the next iteration.

  // The last time that the residual at that degree fell clearly.
  double best_residual = 0;
  int64_t best_iteration = 0;

  std::vector<double> held_means;  // See SteadyFlow.

  Settling settling = {};  // Of the state, and then of each reported force.
};

// Every rank makes the same calls. The system's state is always the latest, at
// the case's own degree.
class SteadySolve {
 public:
  // All that it refers to must outlive it. `reported` are the boundaries whose
  // forces must settle.
  SteadySolve(const pb::Steady& spec, const Space& space, FlowSystem& system,
              const Forcing& forcing, const PreconditionerPlan& plan,
              Preconditioning choice, std::vector<int> reported);
  ~SteadySolve();

  static int Registers() {
    return SteadyFlow::kRegisters + PseudoTransient::kRegisters;
  }

  // Call one of these once the system has its state.
  absl::Status Start();
  absl::Status Resume(const StepperState& steps,
                      const pb::CheckpointHeader& header);

  void Save(pb::CheckpointHeader& header) const;

  // Fails if the solve has stalled or has no iterations left, and says where.
  absl::Status Iterate();

  // Whether the residual is small, and the state and the forces have settled.
  bool Converged() const;
  std::string Conclusion() const;  // If it has.

  const StepperState& steps() const { return state_.steps; }
  int64_t evaluations() const;

  // At the case's own degree, relative to the first.
  double residual() const;

  // The last iteration, and its degree.
  const PseudoStep& last() const { return last_; }
  int last_degree() const { return last_degree_; }

 private:
  struct DegreeOneStart;

  std::vector<double> FindConservedMeans();
  absl::Status Measure();
  void MeasureChanges();
  bool IsResidualSmall() const;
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
  SteadyState state_;
  SteadyResidual residual_ = {};
  std::optional<Forces> forces_;
  std::vector<double> last_forces_;
  PseudoStep last_ = {};
  int last_degree_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_STEADY_SOLVE_H_
