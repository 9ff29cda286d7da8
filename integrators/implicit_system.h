// What an implicit solver needs from du/dt = f(t, u): vectors, right-hand
// sides, and a preconditioner for the stage matrix I - h J, where J is the
// Jacobian of f.
//
// The vectors are registers, as in system.h. If the same equation is also a
// System, the two share their registers.
#ifndef NSFR_INTEGRATORS_IMPLICIT_SYSTEM_H_
#define NSFR_INTEGRATORS_IMPLICIT_SYSTEM_H_

#include <cmath>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/types/span.h"
#include "basis/precision.h"
#include "integrators/system.h"

namespace nsfr {

// A stage matrix I - weight J, with J taken at this time and state.
struct Linearization {
  double time;
  Register state;
  double weight;
};

class ImplicitSystem {
 public:
  // y = (I - h J) x, for the matrix that is being solved with.
  using Product = absl::FunctionRef<void(Register x, Register y)>;

  virtual ~ImplicitSystem() = default;

  // It is neither the state nor the direction.
  virtual Register NewRegister() = 0;

  // target = sum(weight * source). The target may be a source.
  virtual void Combine(Register target,
                       absl::Span<const Combination::Term> terms) = 0;

  // The inner products of `a` with each of the `others`. They should weigh the
  // components so that the norm of a change is its relative size.
  virtual void Dot(Register a, absl::Span<const Register> others,
                   double* products) = 0;

  // Takes those weights, and any other scales, from this state.
  virtual void Rescale(Register state) = 0;

  virtual void Rhs(double time, Register state, Register rhs) = 0;

  // Comes before the System evaluates this stage of a step. Unless that is the
  // first, the last right-hand side was of the stage's input.
  virtual void BeforeStage(const Stage& /*stage*/) {}

  // Whether the last right-hand side was that of a physical state.
  virtual absl::Status CheckRhs() = 0;

  // Makes the preconditioner, and returns the cost of doing so in units of one
  // iteration with it. It may depend only on `matrix` and the scales.
  virtual double Prepare(const Linearization& matrix) = 0;

  // Solves roughly for `out`. It must be linear in `in`.
  virtual void Precondition(Product product, Register in, Register out) = 0;

  // Whether that takes GMRES so few iterations that one more call would show.
  virtual bool PreconditionsClosely() const { return false; }

  virtual Precision precision() const { return Precision::kDouble; }

  double Norm(Register a) {
    double square = 0;
    Dot(a, {a}, &square);
    return std::sqrt(square);
  }
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_IMPLICIT_SYSTEM_H_
