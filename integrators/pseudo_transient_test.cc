#include "integrators/pseudo_transient.h"

#include <cmath>

#include "gtest/gtest.h"
#include "integrators/stiff_ode.h"

namespace nsfr {

namespace {

struct Solved {
  Ode::Vector state;
  absl::Status status;
};

Solved Solve(std::function<Ode::Vector(double, const Ode::Vector&)> rhs,
             const Ode::Vector& initial, int iterations,
             bool forwards = false) {
  OdeSystem system(
      {.slope = std::move(rhs), .entropy = {}, .entropy_gradient = {}},
      initial);
  StiffOde stiff(system);
  PseudoTransient solver(stiff);
  absl::StatusOr<PseudoStep> step = PseudoStep{};
  for (int i = 0; i < iterations && step.ok(); ++i)
    step = solver.Iterate(step->next_cfl, forwards);
  return {system.state(), step.status()};
}

// From these Newton's method alone diverges, and marching takes millions of
// steps.
TEST(PseudoTransient, FindsARootThatIsFarAndSlow) {
  for (const double start : {-300, -50, -7, 10, 30, 70, 100}) {
    const Solved solved = Solve(
        [](double /*t*/, const Ode::Vector& u) {
          return Ode::Vector{-1e-5 * std::atan(u[0] - 2), u[0] - u[1]};
        },
        {start, 0}, std::abs(start) < 100 ? 20 : 30);
    EXPECT_NEAR(solved.state[0], 2, 1e-10) << start;
    EXPECT_NEAR(solved.state[1], 2, 1e-10) << start;
  }
}

// The root at 1 is unstable, and the flow from just above it ends at 3.
TEST(PseudoTransient, LeavesAnUnstableRootOnlyIfItGoesForwards) {
  const auto rhs = [](double /*t*/, const Ode::Vector& u) {
    return Ode::Vector{1e-3 * (u[0] - 1) * (3 - u[0])};
  };
  EXPECT_NEAR(Solve(rhs, {1.01}, 20).state[0], 1, 1e-10);
  EXPECT_NEAR(Solve(rhs, {1.01}, 60, /*forwards=*/true).state[0], 3, 1e-10);
}

TEST(PseudoTransient, KeepsTheStateIfNoStepIsPhysical) {
  const Solved solved = Solve(
      [](double /*t*/, const Ode::Vector& u) {
        return Ode::Vector{-1 - std::sqrt(u[0])};
      },
      {0}, 1);
  EXPECT_FALSE(solved.status.ok());
  EXPECT_EQ(solved.state[0], 0);
}

}  // namespace

}  // namespace nsfr
