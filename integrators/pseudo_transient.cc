#include "integrators/pseudo_transient.h"

#include <algorithm>

#include "integrators/smoothing.h"

namespace nsfr {

namespace {

// Beyond the greatest, the differences that give J have no digits left.
constexpr double kLeastCfl = 1e-3;
constexpr double kGreatestCfl = 1e8;
constexpr double kCflAfterSmoothing = 1000;
constexpr double kCflIfSmoothingFails = 5;

constexpr double kLinearReduction = 1e-3;

// A correction that leaves more than this of the residual is smoothed.
constexpr double kPoorResidual = 0.3;
constexpr int kSmoothingSteps = 200;

// A shock on its way to its place raises the residual. Asking for a fall in
// every iteration would double their number. But a leap to the far side of the
// root doubles it, and must be refused.
constexpr double kToleratedResidual = 1.5;

// The residual that a correction leaves grows with the CFL number, which is
// chosen to bring it near the first of these. If GMRES leaves more than the
// second, the number has passed what the preconditioner can do.
constexpr double kAimedResidual = 0.7;
constexpr double kPoorLinearResidual = 0.05;

// A faster growth would soon turn the steps backwards again.
constexpr double kGrowthForwards = 3;

double Growth(double fraction, double residual, double linear_residual) {
  const double growth = std::clamp(kAimedResidual / residual, 1.5, 10.0);
  if (linear_residual > kPoorLinearResidual) return 0.7;
  if (residual > 1) return fraction / residual;
  return fraction == 1 ? growth : std::max(1.4 * fraction * growth, 0.5);
}

}  // namespace

absl::Status PseudoTransient::Evaluate(Register state, double cfl) {
  if (absl::Status status = system_.Limit(state); !status.ok()) return status;
  system_.Rhs(0, state, residual_);
  // The two states cancel before the right-hand side is added.
  if (step_) {
    system_.Combine(*step_, {{state, 1}, {kStateRegister, -1}});
    system_.Combine(residual_,
                    {{system_.TimesInertia(*step_), -1 / cfl}, {residual_, 1}});
  } else {
    system_.Combine(
        residual_,
        {{state, -1 / cfl}, {kStateRegister, 1 / cfl}, {residual_, 1}});
  }
  return system_.CheckRhs();
}

absl::StatusOr<double> PseudoTransient::Correct(double fraction, double cfl) {
  system_.Combine(trial_, {{kStateRegister, 1}, {change_, fraction}});
  if (absl::Status status = Evaluate(trial_, cfl); !status.ok()) return status;
  return system_.Norm(residual_) / start_;
}

// The explicit limit is an estimate, which a distorted element can upset.
absl::StatusOr<double> PseudoTransient::Smooth(double cfl) {
  system_.Combine(unsmoothed_, {{trial_, 1}});
  absl::Status status;
  for (const double step : {kSmoothingCfl, kSmoothingCfl / 3}) {
    system_.Combine(trial_, {{unsmoothed_, 1}});
    StepExplicitly(system_, kSmoothingSteps, 1 / (1 / step + 1 / cfl), trial_,
                   stage_, [&](Register state) {
                     status = Evaluate(state, cfl);
                     return status.ok() ? std::optional(residual_)
                                        : std::nullopt;
                   });
    if (status.ok()) status = Evaluate(trial_, cfl);
    if (status.ok()) return system_.Norm(residual_) / start_;
  }
  return status;
}

absl::StatusOr<PseudoTransient::Trial> PseudoTransient::Try(double cfl,
                                                            bool forwards) {
  const Linearization matrix = {0, kStateRegister, cfl};
  system_.Prepare(matrix);
  krylov_.matrix().MoveTo(matrix, rhs_);
  const double linear =
      krylov_.Solve(rhs_, change_, kLinearReduction * start_) / start_;
  if (!(linear < 0.5)) return absl::UnavailableError("GMRES did not converge");
  if (forwards) {
    double along = 0;
    system_.Dot(change_, {rhs_}, &along);
    if (along < 0) return absl::UnavailableError("every step runs backwards");
  }
  system_.Combine(trial_, {{kStateRegister, 1}, {change_, cfl}});
  system_.Safeguard(kStateRegister, trial_);
  system_.Combine(change_, {{trial_, 1}, {kStateRegister, -1}});

  absl::StatusOr<double> residual;
  for (const double fraction : {1.0, 0.5, 0.25, 0.125}) {
    residual = Correct(fraction, cfl);
    if (residual.ok() && *residual > kPoorResidual) {
      const double unsmoothed = *residual;
      residual = Smooth(cfl);
      if (!(residual.value_or(unsmoothed) < unsmoothed))
        residual = Correct(fraction, cfl);
    }
    if (residual.ok() && *residual < kToleratedResidual)
      return Trial{fraction, *residual, linear};
  }
  if (!residual.ok()) return residual.status();
  return absl::UnavailableError("every correction raises the residual");
}

absl::StatusOr<PseudoStep> PseudoTransient::Iterate(double cfl, bool forwards) {
  system_.Rescale(kStateRegister);
  system_.Rhs(0, kStateRegister, rhs_);
  if (absl::Status status = system_.CheckRhs(); !status.ok()) return status;
  start_ = system_.Norm(rhs_);
  if (cfl > 0 && cfl < kLeastCfl)
    return absl::UnavailableError("the CFL number has fallen to nothing");
  if (cfl == 0) {
    system_.Combine(trial_, {{kStateRegister, 1}});
    if (Smooth(kGreatestCfl).value_or(1) < 1) {
      system_.Combine(kStateRegister, {{trial_, 1}});
      return PseudoStep{0, 0, kCflAfterSmoothing, 0, 0};
    }
    cfl = kCflIfSmoothingFails;
  }
  const int64_t before = krylov_.iterations();
  absl::StatusOr<Trial> trial;
  int rejected = 0;
  for (; !(trial = Try(cfl, forwards)).ok(); ++rejected) {
    cfl /= 10;
    if (cfl < kLeastCfl) return trial.status();
  }
  system_.Combine(kStateRegister, {{trial_, 1}});
  const auto [fraction, residual, linear_residual] = *trial;
  double growth = Growth(fraction, residual, linear_residual);
  if (forwards) growth = std::min(growth, kGrowthForwards);
  return PseudoStep{cfl, fraction, std::min(cfl * growth, kGreatestCfl),
                    rejected, krylov_.iterations() - before};
}

}  // namespace nsfr
