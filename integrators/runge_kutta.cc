#include "integrators/runge_kutta.h"

#include <cmath>
#include <numeric>
#include <optional>

#include "integrators/paired.h"

namespace nsfr {
namespace {

constexpr Register kFirstStageRegister = 2;
constexpr Register kErrorRegister = 4;
constexpr double kRoundOff = 1e-13;

// A stage's round-off is multiplied by its weight in the next, so another form
// is sought where that is greater than this.
constexpr double kGreatestStageWeight = 4;

// Stages alternate between two registers, since f reads all of its input.
Register StageRegister(int stage) {
  return stage == 0 ? kStateRegister : kFirstStageRegister + (stage - 1) % 2;
}

// The weights of the stage after stage i; after the last comes u + d.
const std::vector<double>& NextRow(const Tableau& tableau, int i) {
  return i + 1 < tableau.stages() ? tableau.a[i + 1] : tableau.b;
}

// Stage i + 1 = u + stage (stage i - u) + direction (d before k_i) + a k_i.
struct Recurrence {
  double stage;
  double direction;
};

std::optional<Recurrence> FindRecurrence(const Tableau& tableau, int i,
                                         bool has_direction) {
  const std::vector<double>& row = tableau.a[i];
  const std::vector<double>& next = NextRow(tableau, i);
  const std::vector<double>& b = tableau.b;
  // The candidates that read the fewest registers come first.
  std::vector<Recurrence> candidates = {{0, 0}};
  for (int j = 0; j < i; ++j) candidates.push_back({0, next[j] / b[j]});
  for (int j = 0; j < i; ++j) candidates.push_back({next[j] / row[j], 0});
  for (int j = 1; j < i; ++j) {
    const double determinant = row[0] * b[j] - row[j] * b[0];
    candidates.push_back({(next[0] * b[j] - next[j] * b[0]) / determinant,
                          (row[0] * next[j] - row[j] * next[0]) / determinant});
  }
  for (const Recurrence& c : candidates) {
    double misfit = 0;
    for (int j = 0; j < i; ++j) {
      misfit += std::abs(c.stage * row[j] + c.direction * b[j] - next[j]);
    }
    if (misfit < kRoundOff && (has_direction || c.direction == 0)) return c;
  }
  return std::nullopt;
}

// Stage i + 1 = stage i + weight (stage i - stage i - 1) + a k_i, which is
// Williamson's low-storage form. Returns the weight, if there is one.
std::optional<double> FindWilliamsonWeight(const Tableau& tableau, int i) {
  const std::vector<double>& row = tableau.a[i];
  const std::vector<double>& next = NextRow(tableau, i);
  const double weight = (next[i - 1] - row[i - 1]) / row[i - 1];
  double misfit = 0;
  for (int j = 0; j + 1 < i; ++j)
    misfit +=
        std::abs(row[j] + weight * (row[j] - tableau.a[i - 1][j]) - next[j]);
  return misfit < kRoundOff ? std::optional(weight) : std::nullopt;
}

Combination NextStage(const Tableau& tableau, int i, bool has_direction,
                      Register first_rhs) {
  Combination next = {
      StageRegister(i + 1), {{kStateRegister, 1}}, NextRow(tableau, i)[i]};
  const std::optional<Recurrence> r = FindRecurrence(tableau, i, has_direction);
  const std::optional<double> weight =
      r && i > 1 && std::abs(r->stage) > kGreatestStageWeight
          ? FindWilliamsonWeight(tableau, i)
          : std::nullopt;
  if (weight) {
    // The target still holds stage i - 1.
    next.terms = {{StageRegister(i), 1 + *weight}};
    next.terms.push_back({next.target, 1 - next.terms[0].weight});
  } else if (r) {
    // Weights that sum to exactly one keep a constant state constant.
    next.terms[0].weight = 1 - r->stage;
    next.terms.push_back({StageRegister(i), 1 - next.terms[0].weight});
    next.terms.push_back({kDirectionRegister, r->direction});
  } else {
    for (int j = 0; j < i; ++j) {
      next.terms.push_back({first_rhs + j, NextRow(tableau, i)[j]});
    }
  }
  std::erase_if(next.terms, [](const auto& term) { return term.weight == 0; });
  return next;
}

Combination Accumulate(Register sum, int i, double weight) {
  if (i == 0) return {sum, {}, weight};
  return {sum, {{sum, 1}}, weight};
}

}  // namespace

RungeKutta::RungeKutta(const Tableau& tableau, bool relaxed,
                       bool estimate_error,
                       const std::vector<Tableau>& coarser) {
  const int stages = tableau.stages();
  // A plain step needs no direction if each stage follows from the one before.
  bool has_direction = relaxed || !coarser.empty();
  int kept_rhs = 0;
  for (int i = 0; i < stages; ++i) {
    if (!FindRecurrence(tableau, i, false)) has_direction = true;
    if (!FindRecurrence(tableau, i, true)) kept_rhs = i;
  }
  const Register first_rhs = kErrorRegister + (estimate_error ? 1 : 0);
  registers_ = first_rhs + kept_rhs;

  for (int i = 0; i < stages; ++i) {
    const double b = tableau.b[i];
    Stage stage = {
        .index = i,
        .input = StageRegister(i),
        .time = std::reduce(tableau.a[i].begin(), tableau.a[i].end()),
        .weight = b,
        .updates = {},
        .result = {},
        .last = i + 1 == stages,
        .spare = StageRegister(i + 1),
        .error = {}};
    if (!stage.last || !relaxed) {
      stage.updates.push_back(NextStage(tableau, i, has_direction, first_rhs));
      stage.result = stage.spare;
    }
    if (stage.last ? relaxed : has_direction && (i == 0 || b != 0)) {
      stage.updates.push_back(Accumulate(kDirectionRegister, i, b));
    }
    if (estimate_error &&
        (i == 0 || stage.last || b != tableau.embedded_b[i])) {
      stage.updates.push_back(
          Accumulate(kErrorRegister, i, b - tableau.embedded_b[i]));
      if (stage.last) stage.error = kErrorRegister;
    }
    if (i < kept_rhs) stage.updates.push_back({first_rhs + i, {}, 1});
    for (const Tableau& level : coarser) {
      std::vector<Combination>& updates =
          stage.coarser.emplace_back(stage.updates);
      if (stage.result)
        updates[0] = NextStage(level, i, has_direction, first_rhs);
      stage.idle_levels += UsesRhs(level, i) ? 0 : 1;
    }
    if (i > 0) plan_.back().next_idle_levels = stage.idle_levels;
    plan_.push_back(stage);
  }
  scaled_ = plan_;
}

void RungeKutta::EvaluateStages(System& system, const StepTimes& times) {
  const double dt = times.dt;
  for (size_t i = 0; i < plan_.size(); ++i) {
    Stage& stage = scaled_[i];
    stage = plan_[i];  // The sizes match, so nothing is allocated.
    stage.time = times.At(stage.time);
    stage.weight *= dt;
    for (Combination& update : stage.updates) update.slope_weight *= dt;
    for (std::vector<Combination>& updates : stage.coarser) {
      for (Combination& update : updates) update.slope_weight *= dt;
    }
    system.Evaluate(stage);
  }
}

}  // namespace nsfr
