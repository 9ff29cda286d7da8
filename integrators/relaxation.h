// Solvers for the relaxation parameter: the root near 1 of
//
//   r(gamma) = eta(u + gamma d) - eta(u) - gamma e.
//
// r is convex and r(0) = 0, so r(gamma) / gamma rises, almost linearly.
#ifndef NSFR_INTEGRATORS_RELAXATION_H_
#define NSFR_INTEGRATORS_RELAXATION_H_

#include <optional>

#include "absl/functional/function_ref.h"
#include "integrators/system.h"

namespace nsfr {

enum class Relaxation {
  kNone,
  kAlgebraic,  // One evaluation; only for a quadratic entropy.
  kNewton,     // Newton's method on r / gamma, inside a bracket.
  kSecant,     // The paper's Algorithm 1: secant, then bisection.
};

struct RootProblem {
  absl::FunctionRef<EntropySample(double gamma)> entropy;
  double estimate;  // e
  double guess;
  double lowest;  // Roots outside these bounds are not acceptable.
  double highest;
};

// Empty if there is no acceptable root. Where r is round-off for every gamma,
// as in a steady flow, the answer is 1.
std::optional<double> FindRelaxation(Relaxation method,
                                     const RootProblem& problem);

// The largest gamma <= 1 with r(gamma) <= 0. For steps in which a limiter has
// removed entropy that the root itself would put back.
std::optional<double> FindDissipativeRelaxation(const RootProblem& problem);

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_RELAXATION_H_
