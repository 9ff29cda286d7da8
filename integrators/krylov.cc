#include "integrators/krylov.h"

#include <limits>

#include "sunlinsol/sunlinsol_spfgmr.h"
#include "sunlinsol/sunlinsol_spgmr.h"

namespace nsfr {

namespace {

// Both keep the same number of vectors, and give up after about 240 iterations.
// The flexible form saves the last call of the preconditioner. The classical
// Gram-Schmidt process takes all its products in one sweep.
SUNLinearSolver MakeGmres(N_Vector model, bool flexible) {
  if (flexible) {
    SUNLinearSolver gmres = SUNLinSol_SPFGMR(model, SUN_PREC_RIGHT,
                                             Krylov::kBasis / 2, model->sunctx);
    SUNLinSol_SPFGMRSetGSType(gmres, SUN_CLASSICAL_GS);
    SUNLinSol_SPFGMRSetMaxRestarts(gmres, 7);
    return gmres;
  }
  SUNLinearSolver gmres =
      SUNLinSol_SPGMR(model, SUN_PREC_RIGHT, Krylov::kBasis, model->sunctx);
  SUNLinSol_SPGMRSetGSType(gmres, SUN_CLASSICAL_GS);
  SUNLinSol_SPGMRSetMaxRestarts(gmres, 3);
  return gmres;
}

}  // namespace

Krylov::Krylov(ImplicitSystem& system)
    : system_(system),
      gmres_(MakeGmres(solution_.For(kStateRegister),
                       system.HasStrongPreconditioner())) {
  SUNLinSolSetATimes(gmres_, this, [](void* self, N_Vector x, N_Vector y) {
    Krylov& krylov = *static_cast<Krylov*>(self);
    // With a NaN, GMRES itself would go on to its last iteration.
    return krylov.matrix_.Multiply(RegisterOf(x), RegisterOf(y)) ? 0 : 1;
  });
  SUNLinSolSetPreconditioner(
      gmres_, this, nullptr,
      [](void* self, N_Vector in, N_Vector out, double /*tolerance*/,
         int /*side*/) {
        Krylov& krylov = *static_cast<Krylov*>(self);
        krylov.system_.Precondition(
            [&](Register x, Register y) { krylov.matrix_.Multiply(x, y); },
            RegisterOf(in), RegisterOf(out));
        return 0;
      });
  SUNLinSolInitialize(gmres_);
}

Krylov::~Krylov() { SUNLinSolFree(gmres_); }

double Krylov::Solve(Register b, Register x, double target) {
  system_.Combine(x, {});
  SUNLinSolSetZeroGuess(gmres_, SUNTRUE);
  const int outcome = SUNLinSolSolve(gmres_, nullptr, solution_.For(x),
                                     right_side_.For(b), target);
  iterations_ += SUNLinSolNumIters(gmres_);
  return outcome == 0 || outcome == SUNLS_RES_REDUCED
             ? SUNLinSolResNorm(gmres_)
             : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace nsfr
