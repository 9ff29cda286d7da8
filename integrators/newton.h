// Solves the equation of an implicit stage,
//
//   U = z + h f(t, U),
//
// by the inexact Newton's method of SUNDIALS.
#ifndef NSFR_INTEGRATORS_NEWTON_H_
#define NSFR_INTEGRATORS_NEWTON_H_

#include "integrators/krylov.h"
#include "sundials/sundials_nonlinearsolver.h"

namespace nsfr {

// The equation U = z + h f(t, U) of one stage, and its tolerances.
struct ImplicitStage {
  Linearization unknown;  // t, h and U, which starts as a guess.
  Register known;         // z
  Register origin;        // The state from which the step started.

  // The stage has converged once the norm of z + h f - U is below both `error`
  // and `fraction` times the norm of U - origin. A residual at the level of
  // round-off also counts as converged.
  double error;
  double fraction;
};

// A Jacobian-free Newton-Krylov solver. The caller must have called the
// system's Rescale() and Prepare(), since Solve() never rebuilds the
// preconditioner.
class Newton {
 public:
  // How many registers to allow for the solver in an estimate of memory.
  static constexpr int kRegisters = Krylov::kRegisters + 4;

  // `system` must outlive the solver.
  explicit Newton(ImplicitSystem& system);
  ~Newton();
  Newton(const Newton&) = delete;
  Newton& operator=(const Newton&) = delete;

  // Replaces the guess in stage.unknown.state by the solution. Fails if the
  // iteration does not converge, or an iterate is not physical. On success, the
  // last call of the system's Rhs() was at the solution.
  absl::Status Solve(const ImplicitStage& stage);

  // The GMRES iterations of all the solves so far.
  int64_t krylov_iterations() const { return krylov_.iterations(); }

 private:
  // The parts of an iteration, each of which returns a status code of SUNDIALS.
  // EvaluateResidual() evaluates the residual, SolveForUpdate() solves for the
  // Newton update, and TestConvergence() tests for convergence after that
  // update.
  int EvaluateResidual();
  int SolveForUpdate(Register change);
  int TestConvergence(Register change);

  ImplicitSystem& system_;
  Krylov krylov_{system_};
  RegisterVector unknown_{system_};
  Register rhs_ = system_.NewRegister();
  Register residual_ = system_.NewRegister();
  Register scratch_ = system_.NewRegister();
  SUNNonlinearSolver solver_;

  // The data of the solve in progress.
  ImplicitStage stage_ = {};
  double size_ = 0;  // The norm of the state at the start of the step.
  double norm_ = 0;  // The norm of the residual.
  double target_ = 0;
  int poor_corrections_ = 0;
  absl::Status failure_;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_NEWTON_H_
