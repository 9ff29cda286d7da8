// A proportional-integral controller for the step size.
#ifndef NSFR_INTEGRATORS_STEP_CONTROLLER_H_
#define NSFR_INTEGRATORS_STEP_CONTROLLER_H_

#include <algorithm>
#include <cmath>

namespace nsfr {

// The ratio of an explicit method's next step to its last, from 0.2 to 2.
// Errors are in units of the tolerance, and `previous_error` is zero if there
// is none or the step is being repeated. The proportional part damps the
// oscillation that an integral controller shows where stability, not accuracy,
// bounds the step.
inline double StepFactor(double error, double previous_error,
                         int embedded_order) {
  constexpr double kTargetError = 0.25;
  constexpr double kIntegralGain = 0.15;
  constexpr double kProportionalGain = 0.4;
  const double root = 1.0 / (embedded_order + 1);
  double factor = std::pow(kTargetError / error, root);
  if (previous_error > 0) {
    // Far below the target a trend means nothing, and a limiter can make it
    // jump so that the bounds on the factor would ratchet the step down.
    constexpr double kNegligible = 0.01;
    const double trend =
        std::max(previous_error, kNegligible) / std::max(error, kNegligible);
    factor = std::pow(factor, kIntegralGain) *
             std::pow(trend, kProportionalGain * root);
  }
  return std::isnan(factor) ? 0.2 : std::clamp(factor, 0.2, 2.0);
}

// The ratio of an implicit method's next step to its last, from 0.2 to 20, for
// an `error` in units of the tolerance. No stability limit bounds the step, so
// an integral controller is enough. The step may grow fast, since the first is
// an explicit method's. A ratio near 1 becomes 1, so that the preconditioner
// still fits the step.
inline double ImplicitStepFactor(double error, int embedded_order) {
  constexpr double kTargetError = 0.5;
  const double factor =
      std::pow(kTargetError / error, 1.0 / (embedded_order + 1));
  return factor > 0.9 && factor < 1.2 ? 1 : std::clamp(factor, 0.2, 20.0);
}

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_STEP_CONTROLLER_H_
