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

struct ImplicitStage {
  Linearization unknown;  // t, h and U, which starts as a guess.
  Register known;         // z
  Register origin;        // The state from which the step started.

  // It is solved once the norm of z + h f - U is below `error`, and below
  // `fraction` of that of U - origin. Round-off ends it sooner.
  double error;
  double fraction;
};

class Newton {
 public:
  static constexpr int kRegisters = Krylov::kRegisters + 4;

  explicit Newton(ImplicitSystem& system);
  ~Newton();
  Newton(const Newton&) = delete;
  Newton& operator=(const Newton&) = delete;

  // On success, the system's last right-hand side was that of the solution.
  absl::Status Solve(const ImplicitStage& stage);

  int64_t krylov_iterations() const { return krylov_.iterations(); }

 private:
  // Each returns a code of SUNDIALS.
  int Measure();
  int Correct(Register change);
  int Judge(Register change);

  ImplicitSystem& system_;
  Krylov krylov_{system_};
  RegisterVector unknown_{system_};
  Register rhs_ = system_.NewRegister();
  Register residual_ = system_.NewRegister();
  Register scratch_ = system_.NewRegister();
  SUNNonlinearSolver solver_;

  // Of the solve in progress.
  ImplicitStage stage_ = {};
  double size_ = 0;  // The norm of the state.
  double norm_ = 0;  // That of the residual.
  double target_ = 0;
  int poor_corrections_ = 0;
  absl::Status failure_;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_NEWTON_H_
