// Solvers for the relaxation parameter: the root near 1 of
//
//   r(gamma) = eta(u + gamma d) - eta(u) - gamma e.
//
// Here eta is the entropy, d the Runge-Kutta update, and e the stages' estimate
// of the change in entropy. The relaxed step ends at u + gamma d and at the
// time t + gamma dt. The function r is convex and r(0) = 0, so r(gamma) / gamma
// rises, almost linearly.
#ifndef NSFR_INTEGRATORS_RELAXATION_H_
#define NSFR_INTEGRATORS_RELAXATION_H_

#include <optional>

#include "absl/functional/function_ref.h"
#include "integrators/system.h"

namespace nsfr {

// How to find gamma.
enum class Relaxation {
  kNone,       // No relaxation: gamma is 1.
  kAlgebraic,  // One evaluation; only for a quadratic entropy.
  kNewton,     // Newton's method on r / gamma, inside a bracket.
  // Algorithm 1 of Pethrick and Nadarajah: the secant method, then bisection.
  kSecant,
};

// The equation r(gamma) = 0 of one step.
struct RootProblem {
  // Samples the entropy at u + gamma d. The callable must outlive the problem.
  absl::FunctionRef<EntropySample(double gamma)> entropy;
  double estimate;  // The e in r(gamma).
  double guess;     // The gamma from which an iteration starts.
  double lowest;    // Roots outside these bounds are not acceptable.
  double highest;
};

// Returns the root gamma, or nothing if none is found within the bounds. Where
// r is round-off for every gamma, as in a steady flow, the answer is 1.
std::optional<double> FindRelaxation(Relaxation method,
                                     const RootProblem& problem);

// Returns the largest gamma <= 1 with r(gamma) <= 0, or nothing if none is
// found within the bounds. Use it for a step in which a limiter or shock
// capturing has removed entropy that the root itself would put back.
std::optional<double> FindDissipativeRelaxation(const RootProblem& problem);

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_RELAXATION_H_
