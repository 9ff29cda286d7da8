#include "integrators/ode.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace nsfr {
namespace {

double Dot(const Ode::Vector& a, const Ode::Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

OdeSystem::OdeSystem(Ode ode, Ode::Vector initial)
    : ode_(std::move(ode)), registers_{std::move(initial)} {}

void OdeSystem::Reserve(int count) {
  registers_.resize(count, Ode::Vector(state().size()));
}

StepLimits OdeSystem::Limits() { return {ode_.safe_step, ode_.safe_step}; }

void OdeSystem::Evaluate(const Stage& stage) {
  const Ode::Vector& input = registers_[stage.input];
  const Ode::Vector slope = ode_.slope(stage.time, input);
  if (stage.index == 0) sums_ = {};
  sums_.entropy_estimate +=
      stage.weight * Dot(ode_.entropy_gradient(input), slope);
  for (size_t i = 0; i < slope.size(); ++i) {
    for (const Combination& update : stage.updates) {
      double sum = update.slope_weight * slope[i];
      for (const auto& [source, weight] : update.terms) {
        sum += weight * registers_[source][i];
      }
      registers_[update.target][i] = sum;
    }
    if (stage.error) {
      const double error = registers_[*stage.error][i];
      sums_.error =
          std::max(sums_.error, std::abs(error) / (1 + std::abs(state()[i])));
    }
  }
}

absl::StatusOr<StageSums> OdeSystem::Conclude() {
  if (std::isfinite(sums_.entropy_estimate)) return sums_;
  return absl::OutOfRangeError("a stage has no finite slope or entropy");
}

Ode::Vector OdeSystem::Along(double gamma) const {
  Ode::Vector u = state();
  for (size_t i = 0; i < u.size(); ++i) {
    u[i] += gamma * registers_[kDirectionRegister][i];
  }
  return u;
}

EntropySample OdeSystem::EntropyAlong(double gamma) {
  const Ode::Vector u = Along(gamma);
  const Ode::Vector gradient = ode_.entropy_gradient(u);
  const double before = ode_.entropy(state());
  return {.change = ode_.entropy(u) - before,
          .slope = Dot(gradient, registers_[kDirectionRegister]),
          .scale = std::abs(before) + std::abs(Dot(gradient, u))};
}

void OdeSystem::Advance(double gamma, Register target) {
  registers_[target] = Along(gamma);
}

absl::Status OdeSystem::Check(Register result) {
  if (std::isfinite(ode_.entropy(registers_[result]))) return absl::OkStatus();
  return absl::OutOfRangeError("the new state has no finite entropy");
}

void OdeSystem::Adopt(Register result) {
  std::swap(registers_[kStateRegister], registers_[result]);
}

}  // namespace nsfr
