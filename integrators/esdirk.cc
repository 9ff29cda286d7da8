#include "integrators/esdirk.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace nsfr {

namespace {

// A stage's residual goes into the step's result. It is held to this share of
// the step's error, and to this fraction of the stage's own change.
constexpr double kErrorShare = 0.003;
constexpr double kChangeFraction = 1e-3;
constexpr double kChangeFractionIfErrorUnknown = 1e-9;

// A preconditioner is not used for a step this many times longer or shorter.
constexpr double kWeightRatio = 2;

}  // namespace

Esdirk::Esdirk(System& system, ImplicitSystem& implicit,
               ImplicitTableau tableau, bool relaxed)
    : system_(system),
      implicit_(implicit),
      tableau_(std::move(tableau)),
      relaxed_(relaxed) {
  for (int i = 0; i < tableau_.lower.stages(); ++i)
    stage_rhs_.push_back(implicit_.NewRegister());
}

void Esdirk::Prepare() {
  preparation_cost_ = implicit_.Prepare({age_.time, linearized_, age_.weight});
}

void Esdirk::Resume(const PreconditionerAge& age) {
  age_ = age;
  if (age_.weight == 0) return;
  implicit_.Rescale(linearized_);
  Prepare();
}

// It is renewed once its age has cost as much as a new one would.
bool Esdirk::IsStale(double weight) const {
  return weight > kWeightRatio * age_.weight ||
         kWeightRatio * weight < age_.weight ||
         static_cast<double>(age_.extra_iterations) >= preparation_cost_;
}

absl::Status Esdirk::EvaluateStages(const StepTimes& times, double error) {
  implicit_.Rescale(kStateRegister);
  const double weight = tableau_.diagonal * times.dt;
  for (bool renew = IsStale(weight);; renew = true) {
    if (renew) {
      implicit_.Combine(linearized_, {{kStateRegister, 1}});
      age_ = {.time = times.At(0), .weight = weight};
      Prepare();
    }
    const int64_t before = newton_.krylov_iterations();
    absl::Status status = TryStages(times, error);
    const int64_t iterations = newton_.krylov_iterations() - before;
    if (renew) age_.fresh_iterations = iterations;
    age_.extra_iterations +=
        std::max<int64_t>(iterations - age_.fresh_iterations, 0);
    if (status.ok() || renew) return status;
  }
}

double Esdirk::Abscissa(int stage) const {
  const std::vector<double>& row = tableau_.lower.a[stage];
  return std::accumulate(row.begin(), row.end(),
                         stage > 0 ? tableau_.diagonal : 0);
}

absl::Status Esdirk::TryStages(const StepTimes& times, double error) {
  const double dt = times.dt;
  Evaluate(0, times);
  for (int i = 1; i < tableau_.lower.stages(); ++i) {
    terms_.clear();
    for (int j = 0; j < i; ++j)
      terms_.push_back({stage_rhs_[j], dt * tableau_.lower.a[i][j]});
    terms_.push_back({kStateRegister, 1});
    implicit_.Combine(known_, terms_);
    // The guess continues the line through the stage before. One from the
    // right-hand sides would magnify the stiff modes.
    const double stretch = i > 1 ? Abscissa(i) / Abscissa(i - 1) : 0;
    implicit_.Combine(unknown_, {{kStateRegister, 1 - stretch},
                                 {i > 1 ? unknown_ : kStateRegister, stretch}});
    absl::Status status = newton_.Solve(
        {.unknown = {times.At(Abscissa(i)), unknown_, tableau_.diagonal * dt},
         .known = known_,
         .origin = kStateRegister,
         .error = error > 0 ? kErrorShare * error
                            : std::numeric_limits<double>::infinity(),
         .fraction =
             error > 0 ? kChangeFraction : kChangeFractionIfErrorUnknown});
    if (!status.ok()) return status;
    Evaluate(i, times);
  }
  return absl::OkStatus();
}

void Esdirk::Evaluate(int index, const StepTimes& times) {
  const double dt = times.dt;
  const double b = tableau_.lower.b[index];
  const bool last = index + 1 == tableau_.lower.stages();
  Stage stage = {
      .index = index,
      .input = index == 0 ? kStateRegister : unknown_,
      .time = times.At(Abscissa(index)),
      .weight = dt * b,
      .updates = {{stage_rhs_[index], {}, 1},
                  {kDirectionRegister, {}, dt * b},
                  {error_, {}, dt * (b - tableau_.lower.embedded_b[index])}},
      .result = {},
      .last = last,
      .spare = result(),
      .error = {}};
  if (index > 0) {
    stage.updates[1].terms = {{kDirectionRegister, 1}};
    stage.updates[2].terms = {{error_, 1}};
  }
  if (last) stage.error = error_;
  if (last && !relaxed_) {
    stage.updates.push_back(
        {result(), {{kStateRegister, 1}, {kDirectionRegister, 1}}, 0});
    stage.result = result();
  }
  implicit_.BeforeStage(stage);
  system_.Evaluate(stage);
}

}  // namespace nsfr
