// Solves linear systems with the stage matrix I - h J, by the restarted GMRES
// of SUNDIALS with the system's preconditioner on the right.
#ifndef NSFR_INTEGRATORS_KRYLOV_H_
#define NSFR_INTEGRATORS_KRYLOV_H_

#include <cstdint>

#include "integrators/register_vector.h"
#include "integrators/stage_matrix.h"
#include "sundials/sundials_linearsolver.h"

namespace nsfr {

// A matrix-free linear solver. Before Solve(), build the preconditioner with
// ImplicitSystem::Prepare(), and choose the matrix with matrix().MoveTo().
class Krylov {
 public:
  // The restart length of GMRES. Flexible GMRES keeps two vectors for each
  // iteration, and so restarts after half as many.
  static constexpr int kBasis = 60;
  // How many registers to allow for the solver in an estimate of memory.
  static constexpr int kRegisters = kBasis + 5;

  // `system` must outlive the solver.
  explicit Krylov(ImplicitSystem& system);
  ~Krylov();
  Krylov(const Krylov&) = delete;
  Krylov& operator=(const Krylov&) = delete;

  StageMatrix& matrix() { return matrix_; }

  // Solves (I - h J) x = b from the guess x = 0, until the norm of the residual
  // is down to `target` or about 240 iterations have passed. Returns the norm
  // reached. If that is NaN or not below the norm of b, x has no meaning.
  double Solve(Register b, Register x, double target);

  // The GMRES iterations of all the solves so far.
  int64_t iterations() const { return iterations_; }

 private:
  ImplicitSystem& system_;
  StageMatrix matrix_{system_};
  RegisterVector right_side_{system_};
  RegisterVector solution_{system_};
  SUNLinearSolver gmres_;
  int64_t iterations_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_KRYLOV_H_
