// Jacobian-free products with I - h J. Each takes one evaluation of the
// right-hand side, for the finite difference
//
//   J x = (f(u + epsilon x) - f(u)) / epsilon.
//
// Knoll and Keyes, J. Comput. Phys. 193 (2004) 357-397.
#ifndef NSFR_INTEGRATORS_STAGE_MATRIX_H_
#define NSFR_INTEGRATORS_STAGE_MATRIX_H_

#include "integrators/implicit_system.h"

namespace nsfr {

// The matrix I - h J as an operator on registers. Call MoveTo() to choose the
// point of linearization, and then Multiply() any number of times.
class StageMatrix {
 public:
  // Allocates one register of `system`, which must outlive the matrix.
  explicit StageMatrix(ImplicitSystem& system)
      : system_(system), moved_(system.NewRegister()) {}

  // Linearizes about `at`. The register `rhs` must hold f(at.time, at.state).
  // Neither it nor at.state may change while the matrix is used.
  void MoveTo(const Linearization& at, Register rhs) {
    at_ = at;
    rhs_ = rhs;
    double size = system_.Norm(at.state);
    if (size == 0) size = at.weight * system_.Norm(rhs);
    // Truncation error and round-off balance near the square root of the
    // machine epsilon.
    perturbation_ = (system_.precision() == Precision::kSingle ? 1e-4 : 1e-8) *
                    (size > 0 ? size : 1);
  }

  // Forms y = (I - h J) x, where `y` must not be `x`. Returns false if the norm
  // of `x` is NaN.
  bool Multiply(Register x, Register y) {
    const double norm = system_.Norm(x);
    if (!(norm > 0)) {
      system_.Combine(y, {{x, 1}});
      return norm == 0;
    }
    const double epsilon = perturbation_ / norm;
    system_.Combine(moved_, {{at_.state, 1}, {x, epsilon}});
    system_.Rhs(at_.time, moved_, y);
    // The difference must be taken before anything is rounded.
    system_.Combine(y, {{y, 1}, {rhs_, -1}});
    system_.Combine(y,
                    {{system_.TimesInertia(x), 1}, {y, -at_.weight / epsilon}});
    return true;
  }

 private:
  ImplicitSystem& system_;
  Register moved_;
  Linearization at_ = {};
  Register rhs_ = 0;
  double perturbation_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_STAGE_MATRIX_H_
