#include "integrators/newton.h"

#include <algorithm>
#include <limits>

#include "sunnonlinsol/sunnonlinsol_newton.h"

namespace nsfr {

namespace {

// SUNDIALS 6 and 7 have different names for it.
constexpr int kSucceeded = 0;

constexpr int kMostCorrections = 10;

// What is left of the residual is mostly its nonlinear part, so GMRES need not
// reduce it by more than this in one correction.
constexpr double kTightestReduction = 1e-4;

// Round-off in the state is amplified by h J. So a residual that has stopped
// falling is at its floor if the correction was this small against the state.
constexpr double kRoundOffCorrection = 1e-12;
constexpr double kRoundOffResidual = 2 * std::numeric_limits<double>::epsilon();

Newton& Self(void* data) { return *static_cast<Newton*>(data); }

}  // namespace

Newton::Newton(ImplicitSystem& system)
    : system_(system),
      solver_(SUNNonlinSol_Newton(unknown_.For(kStateRegister),
                                  unknown_.context())) {
  SUNNonlinSolSetMaxIters(solver_, kMostCorrections);
  // EvaluateResidual() has always been called for this iterate.
  SUNNonlinSolSetSysFn(solver_, [](N_Vector /*u*/, N_Vector out, void* self) {
    Self(self).system_.Combine(RegisterOf(out), {{Self(self).residual_, -1}});
    return 0;
  });
  SUNNonlinSolSetLSolveFn(solver_, [](N_Vector b, void* self) {
    return Self(self).SolveForUpdate(RegisterOf(b));
  });
  SUNNonlinSolSetConvTestFn(
      solver_,
      [](SUNNonlinearSolver /*solver*/, N_Vector /*u*/, N_Vector change,
         double /*tolerance*/, N_Vector /*weights*/,
         void* self) { return Self(self).TestConvergence(RegisterOf(change)); },
      this);
  SUNNonlinSolInitialize(solver_);
}

Newton::~Newton() { SUNNonlinSolFree(solver_); }

int Newton::EvaluateResidual() {
  const auto [time, unknown, weight] = stage_.unknown;
  system_.Rhs(time, unknown, rhs_);
  if (absl::Status status = system_.CheckRhs(); !status.ok()) {
    failure_ = status;
    return SUN_NLS_CONV_RECVR;
  }
  system_.Combine(residual_,
                  {{stage_.known, 1}, {unknown, -1}, {rhs_, weight}});
  norm_ = system_.Norm(residual_);
  system_.Combine(scratch_, {{unknown, 1}, {stage_.origin, -1}});
  const double change = system_.Norm(scratch_);
  // A guess that has not moved says nothing of the size of the change.
  target_ = std::max(
      std::min(stage_.error, stage_.fraction * (change > 0 ? change : norm_)),
      kRoundOffResidual * size_);
  if (change == 0 && norm_ > kRoundOffResidual * size_) return SUN_NLS_CONTINUE;
  return norm_ <= target_ ? kSucceeded : SUN_NLS_CONTINUE;
}

// SUNDIALS passes the right side in `change`, and it equals residual_.
int Newton::SolveForUpdate(Register change) {
  krylov_.matrix().MoveTo(stage_.unknown, rhs_);
  const double reached = krylov_.Solve(
      residual_, change, std::max(0.5 * target_, kTightestReduction * norm_));
  return reached < 0.7 * norm_ ? kSucceeded : SUN_NLS_CONV_RECVR;
}

int Newton::TestConvergence(Register change) {
  const double before = norm_;
  const int outcome = EvaluateResidual();
  if (outcome != SUN_NLS_CONTINUE || norm_ < 0.5 * before) return outcome;
  if (system_.Norm(change) <= kRoundOffCorrection * size_) return kSucceeded;
  // One correction may raise the residual on its way to the solution.
  return ++poor_corrections_ > 2 ? SUN_NLS_CONV_RECVR : SUN_NLS_CONTINUE;
}

absl::Status Newton::Solve(const ImplicitStage& stage) {
  stage_ = stage;
  size_ = system_.Norm(stage.origin);
  poor_corrections_ = 0;
  failure_ =
      absl::UnavailableError("Newton's method did not converge in a stage");
  int outcome = EvaluateResidual();
  if (outcome == SUN_NLS_CONTINUE) {
    // Its "correction" is the unknown itself here, so it needs no prediction.
    N_Vector unknown = unknown_.For(stage.unknown.state);
    outcome = SUNNonlinSolSolve(solver_, unknown, unknown, unknown, 0, SUNFALSE,
                                this);
  }
  return outcome == kSucceeded ? absl::OkStatus() : failure_;
}

}  // namespace nsfr
