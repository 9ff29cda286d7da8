// Products with I - h J that never form J. Each takes one right-hand side:
//
//   J x = (f(u + epsilon x) - f(u)) / epsilon.
//
// Knoll and Keyes, J. Comput. Phys. 193 (2004) 357-397.
#ifndef NSFR_INTEGRATORS_STAGE_MATRIX_H_
#define NSFR_INTEGRATORS_STAGE_MATRIX_H_

#include "integrators/implicit_system.h"

namespace nsfr {

class StageMatrix {
 public:
  explicit StageMatrix(ImplicitSystem& system)
      : system_(system), moved_(system.NewRegister()) {}

  // `rhs` is f there. Neither register may change while the matrix is used.
  void MoveTo(const Linearization& at, Register rhs) {
    at_ = at;
    rhs_ = rhs;
    double size = system_.Norm(at.state);
    if (size == 0) size = at.weight * system_.Norm(rhs);
    // Near the root of the round-off, where the two errors balance.
    perturbation_ = (system_.precision() == Precision::kSingle ? 1e-4 : 1e-8) *
                    (size > 0 ? size : 1);
  }

  // `y` may not be `x`. Returns whether `x` is finite.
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
    system_.Combine(y, {{x, 1}, {y, -at_.weight / epsilon}});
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
