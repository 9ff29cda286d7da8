#include "operators/solvers/stepping/flow_system.h"

#include <algorithm>
#include <utility>

#include "basis/correction.h"
#include "operators/solvers/stepping/stiff_modes.h"
#include "operators/solvers/stepping/stiffness.h"

namespace nsfr {

namespace {

// The most that is taken off a measured limit that has not converged.
constexpr double kGreatestMargin = 0.06;

}  // namespace

FlowSystem::FlowSystem(const Space& space, const Forcing& forcing, bool relaxed,
                       const WaveSpeedRule& wave_speed)
    : space_(space),

      wave_speed_(wave_speed.fixed),
      discretization_(space, forcing, relaxed) {
  if (wave_speed.extra_points > 0) {
    sampler_.emplace(space, wave_speed.extra_points);
  }
}

void FlowSystem::SetStabilityMethods(const std::vector<Tableau>& methods,
                                     double allowed_growth) {
  tableau_ = methods[0];
  allowed_growth_ = allowed_growth;
  LevelWeights weights;
  for (const Tableau& method : methods)
    weights.push_back(
        VonNeumannWeights(space_.scheme(), method, allowed_growth));
  discretization_.EnableStiffness(weights);
}

void FlowSystem::SetSubcellMethods(const std::vector<Tableau>& methods) {
  for (size_t level = 0; level < methods.size(); ++level)
    subcell_weights_[level] = SubcellWeights(space_.scheme(), methods[level]);
}

void FlowSystem::AcceptChecked() {
  extremes_ = *checked_;
  if (!space_.scheme().shock_capturing) return;
  indicator_.MeasureRange(state());
  subcell_stiffness_ = sensor_.Stiffness(state(), subcell_weights_);
}

ShockSensor& FlowSystem::shock_sensor() {
  if (!space_.scheme().shock_capturing) indicator_.MeasureRange(state());
  return sensor_;
}

absl::Status FlowSystem::TakeState(bool limit) {
  discretization_.TakeState(limit);
  absl::Status status = Check(kStateRegister);
  if (status.ok()) AcceptChecked();
  return status;
}

absl::Status FlowSystem::MeasureRates(double time) {
  if (discretization_.measured_rates() == nullptr) return absl::OkStatus();
  discretization_.MeasureRates(time);
  return TakeState(/*limit=*/false);
}

void FlowSystem::Reserve(int count) { discretization_.Reserve(count); }

double FlowSystem::WaveRate() {
  if (wave_speed_) return *wave_speed_ / space_.metrics().quality().least_width;
  if (!sampler_) return extremes_.wave_rate;
  return std::max(extremes_.wave_rate, sampler_->GreatestRate(state()));
}

StepLimits FlowSystem::Limits() {
  const Scheme& scheme = space_.scheme();
  const int n = space_.element().n;
  // A negative correction raises the eigenvalues.
  const auto damping = [&](double c) {
    return std::min(1.0, TopModeFactor(scheme.degree, scheme.node_set, c));
  };
  const double diffusion_rate = extremes_.diffusion_rate /
                                damping(scheme.correction) /
                                damping(scheme.gradient_correction);
  const double advection_rate = extremes_.wave_rate * n * n * scheme.dimension /
                                damping(scheme.correction);
  return {.unit_cfl = 1 / std::max(n * WaveRate(), diffusion_rate / 2),
          .safe = 1 / (advection_rate + diffusion_rate)};
}

void FlowSystem::Evaluate(const Stage& stage) {
  estimates_error_ |= stage.error.has_value();
  discretization_.Evaluate(stage);
}

absl::StatusOr<StageSums> FlowSystem::Conclude() {
  return discretization_.totals().Conclude();
}

EntropySample FlowSystem::EntropyAlong(double gamma) {
  return discretization_.EntropyAlong(gamma);
}

void FlowSystem::Advance(double gamma, Register target) {
  discretization_.Advance(gamma, target);
}

// The sweep that formed the state has inspected it already.
absl::Status FlowSystem::Check(Register /*result*/) {
  checked_ = discretization_.inspection().Conclude();
  // The remainder does not shrink with the step, so it could spoil every retry.
  if (Field* remainder = discretization_.remainder();
      remainder && !checked_.ok())
    *remainder = space_.NewState();
  return checked_.status();
}

void FlowSystem::Adopt(Register result) {
  discretization_.Adopt(result);
  previous_ = result;
  AcceptChecked();
}

double FlowSystem::StableStep(Register state) {
  return 1 / (state == kStateRegister ? extremes_ : *checked_).stiffness;
}

double FlowSystem::CoarserStiffness() {
  double most = 0;
  for (const Slot slot : space_.batches().slots()) {
    if (space_.batches().level(slot.batch) > 0)
      most = std::max(most, discretization_.inspection().StiffnessOf(slot));
  }
  return space_.ranks().Max(most);
}

std::optional<double> FlowSystem::MeasureStableStep(double time) {
  // The blending moves with the shocks, so its modes would not last a step.
  if (subcell_stiffness_ > 0) return std::nullopt;
  indicator_.set_on(false);  // The perturbations are noise, but no shocks.
  const StiffModes modes = FindStiffModes(space_, discretization_, time);
  indicator_.set_on(true);
  extra_evaluations_ += modes.evaluations;
  if (modes.estimates.empty()) return std::nullopt;
  std::vector<double> steps;
  steps.reserve(modes.estimates.size());
  for (const Spectrum& eigenvalues : modes.estimates)
    steps.push_back(LongestStableStep(tableau_, eigenvalues, allowed_growth_));
  std::sort(steps.begin(), steps.end());
  // Ritz values approach the spectrum's edge from within. Their spread shows
  // how far they have to go, unless one of them has strayed.
  const double median = steps[steps.size() / 2];
  const double measured = median - std::min(2 * (steps.back() - steps.front()),
                                            kGreatestMargin * median);
  // The elements that were not examined keep their estimate.
  const double estimate = StableStep(kStateRegister);
  return std::min(std::clamp(measured, estimate / 2, estimate / kStiffFraction),
                  1 / CoarserStiffness());
}

std::optional<double> FlowSystem::StableStepBelow(
    double step, double time, const std::vector<Tableau>& methods,
    double allowed_growth) {
  SetStabilityMethods(methods, allowed_growth);
  if (!TakeState(/*limit=*/false).ok() || step <= StableStep(kStateRegister))
    return std::nullopt;
  const int64_t of_steps = extra_evaluations_;
  const std::optional<double> limit = MeasureStableStep(time);
  extra_evaluations_ = of_steps;
  // At its cap, the result is only an estimate.
  const double cap = std::min(StableStep(kStateRegister) / kStiffFraction,
                              1 / CoarserStiffness());
  return limit && *limit < std::min(step, cap) ? limit : std::nullopt;
}

std::string FlowSystem::LocateTrouble() {
  if (estimates_error_) {
    return "the error estimate is largest " +
           discretization_.totals().WhereErrorIsGreatest();
  }
  // The state inspected last may be that of a step which failed.
  discretization_.TakeState(/*limit=*/false);
  return "the waves are fastest, for the element's size, " +
         discretization_.inspection().WhereWavesAreFastest();
}

}  // namespace nsfr
