// A Runge-Kutta smoother: explicit steps that damp the high-frequency part of
// an implicit solver's error.
#ifndef NSFR_INTEGRATORS_SMOOTHING_H_
#define NSFR_INTEGRATORS_SMOOTHING_H_

#include <array>
#include <optional>

#include "absl/functional/function_ref.h"
#include "integrators/implicit_system.h"

namespace nsfr {

// The fraction of the stability limit near which smoothing steps damp best.
inline constexpr double kSmoothingCfl = 0.6;

// Advances `state` by `count` steps of Ssprk3(), each of size `step`, and
// overwrites `spare`. `rhs` evaluates the right-hand side of the register that
// it is given, and returns the register of the result. If it returns nothing,
// the smoothing stops, and `state` holds the last complete step.
inline void StepExplicitly(
    ImplicitSystem& system, int count, double step, Register state,
    Register spare, absl::FunctionRef<std::optional<Register>(Register)> rhs) {
  constexpr std::array kShares = {1.0, 1.0 / 4, 2.0 / 3};
  for (int i = 0; i < 3 * count; ++i) {
    const Register from = i % 3 == 0 ? state : spare;
    const std::optional<Register> rate = rhs(from);
    if (!rate) return;
    // The state comes last, so that the small parts round first.
    const double share = kShares[i % 3];
    system.Combine(
        i % 3 == 2 ? state : spare,
        {{from, share}, {state, -share}, {*rate, share * step}, {state, 1}});
  }
}

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_SMOOTHING_H_
