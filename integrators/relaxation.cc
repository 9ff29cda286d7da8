#include "integrators/relaxation.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace nsfr {
namespace {

constexpr int kIterationLimit = 100;
constexpr double kSecantTolerance = 5e-10;

struct Residual {
  Residual(const RootProblem& problem, double at) : gamma(at) {
    const EntropySample sample = problem.entropy(gamma);
    value = sample.change - gamma * problem.estimate;
    curvature = (sample.slope - sample.change / gamma) / gamma;
    noise = sample.noise;
    round_off =
        std::max(std::numeric_limits<double>::epsilon() * sample.scale, noise);
  }

  bool IsFlat() const {
    return std::abs(value) <= round_off && std::abs(curvature) <= round_off;
  }
  // Then a further sample would tell nothing that this one does not.
  bool IsInNoise() const { return std::abs(value) < noise; }
  // True as well where the state has no entropy: the step went too far.
  bool IsPastRoot() const { return !(value <= 0); }
  double NewtonStep() const { return -value / (gamma * curvature); }

  double gamma;
  double value;      // r
  double curvature;  // The derivative of r / gamma.
  double round_off;
  double noise;
};

double AlgebraicRoot(const RootProblem& problem) {
  const Residual r(problem, 1);
  return r.IsFlat() ? 1 : 1 + r.NewtonStep();
}

std::optional<double> NewtonRoot(const RootProblem& problem, Residual r) {
  if (r.IsFlat()) return 1;
  std::optional<double> below;  // The tightest bracket that has been seen.
  std::optional<double> above;
  for (int iteration = 0; iteration < kIterationLimit; ++iteration) {
    const double step = r.NewtonStep();
    // Newton's step leaves a residual of at most curvature * step^2.
    if (r.IsInNoise() ||
        (std::abs(step) < 1e-4 && r.curvature * step * step <= r.round_off)) {
      return r.gamma + step;
    }
    (r.IsPastRoot() ? above : below) = r.gamma;
    const double low = below.value_or(problem.lowest);
    const double high = above.value_or(problem.highest);
    if (high - low < kSecantTolerance) return std::nullopt;
    double next = r.gamma + step;
    if (!below && next <= low) {
      next = low;
    } else if (!above && next >= high) {
      next = high;
    } else if (!(next > low && next < high)) {
      next = (low + high) / 2;
    }
    r = Residual(problem, next);
  }
  return std::nullopt;
}

std::optional<double> BisectionRoot(const RootProblem& problem) {
  double low = problem.guess;
  double high = problem.guess;
  do {
    if (low == problem.lowest && high == problem.highest) return std::nullopt;
    low = std::max(low - 0.1, problem.lowest);
    high = std::min(high + 0.1, problem.highest);
  } while (Residual(problem, low).IsPastRoot() ||
           !Residual(problem, high).IsPastRoot());
  while (high - low > kSecantTolerance) {
    const double middle = (low + high) / 2;
    (Residual(problem, middle).IsPastRoot() ? high : low) = middle;
  }
  // The edge of the physical states changes the sign too, but is no root.
  if (std::isnan(Residual(problem, high).value)) return std::nullopt;
  return (low + high) / 2;
}

std::optional<double> SecantRoot(const RootProblem& problem) {
  constexpr double kOffset = 1e-5;
  Residual older(problem, problem.guess - kOffset);
  if (older.IsFlat()) return 1;
  // Noise would drown the difference between two close samples.
  if (older.noise > 0) return NewtonRoot(problem, older);
  Residual newer(problem, problem.guess + kOffset);
  bool restarted = false;
  for (int iteration = 0; iteration < kIterationLimit; ++iteration) {
    const double next = newer.gamma - newer.value *
                                          (newer.gamma - older.gamma) /
                                          (newer.value - older.value);
    if (std::abs(next - newer.gamma) <= kSecantTolerance) return next;
    if (next >= 0.5 && next <= 1.5) {
      older = newer;
      newer = Residual(problem, next);
    } else if (restarted) {
      break;  // A second restart would repeat the first.
    } else {
      older = Residual(problem, 1 - kOffset);
      newer = Residual(problem, 1 + kOffset);
      restarted = true;
    }
  }
  return BisectionRoot(problem);
}

std::optional<double> IfAcceptable(const RootProblem& problem,
                                   std::optional<double> gamma) {
  if (gamma && *gamma >= problem.lowest && *gamma <= problem.highest) {
    return gamma;
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> FindRelaxation(Relaxation method,
                                     const RootProblem& problem) {
  switch (method) {
    case Relaxation::kAlgebraic:
      return IfAcceptable(problem, AlgebraicRoot(problem));
    case Relaxation::kNewton:
      return IfAcceptable(
          problem, NewtonRoot(problem, Residual(problem, problem.guess)));
    case Relaxation::kSecant:
      return IfAcceptable(problem, SecantRoot(problem));
    case Relaxation::kNone:
      break;
  }
  return 1;
}

std::optional<double> FindDissipativeRelaxation(const RootProblem& problem) {
  const Residual whole_step(problem, 1);
  if (whole_step.value <= whole_step.round_off) return 1;
  return IfAcceptable(problem, NewtonRoot(problem, whole_step));
}

}  // namespace nsfr
