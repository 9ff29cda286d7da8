// Finds a steady state by pseudo-transient continuation. Each iteration
// approximately solves one step of implicit Euler,
//
//   D (v - u) = h f(v),
//
// by one correction of Newton's method, and h grows as long as that works. The
// system should scale f so that h = 1 is about the explicit limit everywhere: h
// is then a CFL number. D is the system's TimesInertia(), which is usually I.
//
// Where f has kinks, as at a shock, the correction leaves a residual that is
// large but local. Explicit steps remove that for less than a correction costs.
//
// Kelley and Keyes, SIAM J. Numer. Anal. 35 (1998) 508-523.
#ifndef NSFR_INTEGRATORS_PSEUDO_TRANSIENT_H_
#define NSFR_INTEGRATORS_PSEUDO_TRANSIENT_H_

#include <cstdint>
#include <optional>

#include "absl/status/statusor.h"
#include "integrators/krylov.h"

namespace nsfr {

// An ImplicitSystem with the means to keep the iterates of PseudoTransient
// physical.
class SteadySystem : public virtual ImplicitSystem {
 public:
  // Damps an update: moves the state `to` towards `from` wherever a quantity
  // that must stay positive would change by much.
  virtual void Safeguard(Register from, Register to) = 0;

  // Whether TimesInertia() is other than the identity.
  virtual bool has_inertia() const { return false; }

  // Applies any limiter to `state`, and fails if the result is not physical.
  virtual absl::Status Limit(Register state) = 0;
};

// The report of one iteration of PseudoTransient.
struct PseudoStep {
  double cfl;       // The CFL number used, or 0 for explicit steps alone.
  double fraction;  // The fraction of the Newton correction that was taken.
  double next_cfl;  // The argument for the next call of Iterate().
  int rejected;     // The failed attempts, each at a greater CFL number.
  int64_t krylov_iterations;
};

// Drives the state in kStateRegister towards f(u) = 0, with f taken at time 0.
// Call Iterate(0), and then Iterate() with each result's next_cfl. The caller
// tests for convergence.
class PseudoTransient {
 public:
  // How many registers to allow for the solver in an estimate of memory. A
  // system with an inertia needs one more.
  static constexpr int kRegisters = Krylov::kRegisters + 6;

  // `system` must outlive the solver.
  explicit PseudoTransient(SteadySystem& system) : system_(system) {}

  // Advances the state by one step in pseudo-time, or fails and leaves it as it
  // was. A failed attempt is repeated at a tenth of the CFL number. A `cfl` of
  // 0 asks for explicit steps that smooth the initial state, and for a short
  // implicit step if those do not lower the residual.
  //
  // A long implicit step runs backwards along a mode that grows. That finds an
  // unstable steady state, but is trapped at a fold, where f is small and has
  // no root. With `forwards`, such a step counts as failed.
  absl::StatusOr<PseudoStep> Iterate(double cfl, bool forwards = false);

 private:
  // The outcome of one attempt. Its residuals are norms of the implicit step's
  // residual, divided by that norm at the start of the step.
  struct Trial {
    double fraction;
    double residual;
    double linear_residual;  // The residual that GMRES reached.
  };

  // Each of these three leaves its state in trial_. Try() makes a whole
  // attempt, Correct() takes a fraction of the Newton correction, and Smooth()
  // takes explicit steps from trial_. The last two return the relative
  // residual.
  absl::StatusOr<Trial> Try(double cfl, bool forwards);
  absl::StatusOr<double> Correct(double fraction, double cfl);
  absl::StatusOr<double> Smooth(double cfl);

  // Forms the implicit step's residual f(v) - D (v - u) / h in residual_.
  absl::Status Evaluate(Register state, double cfl);

  SteadySystem& system_;
  Krylov krylov_{system_};
  Register rhs_ = system_.NewRegister();
  Register change_ = system_.NewRegister();
  Register trial_ = system_.NewRegister();
  Register unsmoothed_ =
      system_.NewRegister();  // The trial before it is smoothed.
  Register stage_ = system_.NewRegister();
  Register residual_ = system_.NewRegister();
  // v - u, which only a system with an inertia needs.
  std::optional<Register> step_ = system_.has_inertia()
                                      ? std::optional(system_.NewRegister())
                                      : std::nullopt;
  double start_ = 0;  // The norm of rhs_.
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_PSEUDO_TRANSIENT_H_
