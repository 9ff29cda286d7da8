// Finds a steady state by pseudo-transient continuation. Each iteration solves
// roughly one step of implicit Euler,
//
//   v = u + h f(v),
//
// by one correction of Newton's method, and h grows as long as that works. The
// system should scale f so that h = 1 is about the explicit limit everywhere: h
// is then a CFL number.
//
// Where f has kinks, as at a shock, the correction leaves a residual that is
// large but local. Explicit steps remove that for less than a correction costs.
//
// Kelley and Keyes, SIAM J. Numer. Anal. 35 (1998) 508-523.
#ifndef NSFR_INTEGRATORS_PSEUDO_TRANSIENT_H_
#define NSFR_INTEGRATORS_PSEUDO_TRANSIENT_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "integrators/krylov.h"

namespace nsfr {

class SteadySystem : public virtual ImplicitSystem {
 public:
  // Draws `to` towards `from` wherever a quantity that must stay positive would
  // change by much.
  virtual void Safeguard(Register from, Register to) = 0;

  // Applies any limiter, and says whether the state is then physical.
  virtual absl::Status Limit(Register state) = 0;
};

struct PseudoStep {
  double cfl;       // 0 if it took explicit steps alone.
  double fraction;  // Of the correction that was taken.
  double next_cfl;
  int rejected;  // Attempts at a greater CFL number.
  int64_t krylov_iterations;
};

class PseudoTransient {
 public:
  static constexpr int kRegisters = Krylov::kRegisters + 6;

  explicit PseudoTransient(SteadySystem& system) : system_(system) {}

  // Advances the state, or fails and leaves it as it was. The first call should
  // have a `cfl` of 0, for explicit steps that take the roughness out of a
  // start.
  absl::StatusOr<PseudoStep> Iterate(double cfl);

 private:
  // The residuals are those of the implicit step, against its start.
  struct Trial {
    double fraction;
    double residual;
    double linear_residual;  // That which GMRES reached.
  };

  // These leave their state in trial_.
  absl::StatusOr<Trial> Try(double cfl);
  absl::StatusOr<double> Correct(double fraction, double cfl);
  absl::StatusOr<double> Smooth(double cfl);

  // Forms the implicit step's residual f(v) - (v - u) / h in residual_.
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
  double start_ = 0;  // The norm of rhs_.
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_PSEUDO_TRANSIENT_H_
