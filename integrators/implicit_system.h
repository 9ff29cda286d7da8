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

// The interface through which Newton, Krylov and PseudoTransient see an
// equation. A solver takes its work vectors from NewRegister() as it is
// constructed. Call Rescale() before taking norms, and Prepare() before
// Precondition(). If the system is distributed, every rank must make the same
// calls.
class ImplicitSystem {
 public:
  // Forms y = (I - h J) x, for the matrix of the linear solve in progress.
  using Product = absl::FunctionRef<void(Register x, Register y)>;

  virtual ~ImplicitSystem() = default;

  // Allocates a register, which is never kStateRegister or kDirectionRegister.
  virtual Register NewRegister() = 0;

  // Forms target = sum(weight * source), which is zero if there are no terms.
  // The target may be a source.
  virtual void Combine(Register target,
                       absl::Span<const Combination::Term> terms) = 0;

  // Sets products[i] to the inner product of `a` with others[i]. The product
  // should weight the components so that the norm of a change is its relative
  // size.
  virtual void Dot(Register a, absl::Span<const Register> others,
                   double* products) = 0;

  // Takes the weights of Dot(), and any other scales, from this state.
  virtual void Rescale(Register state) = 0;

  // Writes f(time, state) to the register `rhs`. CheckRhs() reports a failure.
  virtual void Rhs(double time, Register state, Register rhs) = 0;

  // A system in pseudo-time may have a diagonal matrix D in the place of I in
  // its stage matrix. Returns the register that holds D x, which is `x` itself
  // if D is I, and otherwise lasts until the next call.
  virtual Register TimesInertia(Register x) { return x; }

  // A hook that is called just before System::Evaluate(stage). Except at the
  // first stage, the last call of Rhs() was at the stage's input.
  virtual void BeforeStage(const Stage& /*stage*/) {}

  // Fails if the state in the last call of Rhs() was not physical.
  virtual absl::Status CheckRhs() = 0;

  // Builds the preconditioner, and returns the cost of doing so in units of one
  // preconditioned GMRES iteration. The preconditioner may depend only on
  // `matrix` and on the scales from Rescale().
  virtual double Prepare(const Linearization& matrix) = 0;

  // Solves (I - h J) out = in approximately, and may call `product` to do so.
  // The result must be linear in `in`.
  virtual void Precondition(Product product, Register in, Register out) = 0;

  // Whether GMRES needs so few iterations that one more call of Precondition()
  // per solve would be a noticeable cost. Krylov then uses flexible GMRES,
  // which saves that call.
  virtual bool HasStrongPreconditioner() const { return false; }

  // The precision of Rhs(), which sets the finite-difference step of
  // StageMatrix.
  virtual Precision precision() const { return Precision::kDouble; }

  double Norm(Register a) {
    double square = 0;
    Dot(a, {a}, &square);
    return std::sqrt(square);
  }
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_IMPLICIT_SYSTEM_H_
