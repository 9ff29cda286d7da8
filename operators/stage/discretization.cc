#include "operators/stage/discretization.h"

#include <algorithm>
#include <cmath>

#include "absl/algorithm/container.h"
#include "absl/container/inlined_vector.h"
#include "operators/space/place.h"

namespace nsfr {

namespace {

enum SumColumn { kEstimate, kCorrection, kError, kLimited, kFaulty, kSumCount };

}  // namespace

Discretization::Discretization(const Space& space, const Forcing& forcing)
    : space_(space),
      faults_(space),
      state_faults_(space),
      residual_(space, forcing, faults_),
      projection_(space, nullptr),
      sums_(space.NewField(1, kSumCount)),
      samples_(space.NewField(1, 3)),
      extremes_(space.NewField(1, ExtremeCount(space.scheme()))),
      filtered_direction_(
          space.NewScratch(space.element().nodes, space.scheme().variables())),
      slope_(
          space.NewScratch(space.element().nodes, space.scheme().variables())),
      nodes_(space.NewScratch(space.element().nodes,
                              space.scheme().primitive_size())) {
  if (space.scheme().limiter) limiter_.emplace(space);
}

double* Discretization::SumsOf(int batch, int column) {
  return sums_.batch(batch) + space_.Size(1, column);
}

void Discretization::Evaluate(const StageTask& task) {
  if (task.first) faults_.Clear();
  state_faults_.Clear();
  state_faults_.BeginPass("the new state");
  absl::InlinedVector<const Field*, 8> touched = {&sums_};
  const auto touch = [&](const Field* field) {
    if (field != task.input && !absl::c_linear_search(touched, field)) {
      touched.push_back(field);
    }
  };
  for (const FieldUpdate& update : task.updates) {
    for (const FieldUpdate::Term& term : update.terms) touch(term.source);
    touch(update.target);
  }
  residual_.Evaluate(
      *task.input, task.time, touched,
      [&](const Residual::Batch& batch) { Finish(task, batch); });
}

void Discretization::Finish(const StageTask& task,
                            const Residual::Batch& batch) {
  const ReferenceElement& element = space_.element();
  const int index = batch.index;
  const BatchMetrics metrics = space_.metrics()[index];
  if (task.first) std::fill_n(sums_.batch(index), sums_.batch_size(), 0.0);
  const double* slope = InvertMass(task, batch);
  for (const FieldUpdate& update : task.updates) {
    absl::InlinedVector<WeightedArray, 8> terms;
    for (const auto& [source, weight] : update.terms) {
      terms.push_back({source->batch(index), weight});
    }
    space_.batch_kernels().combine(element, terms, {slope, update.slope_weight},
                                   metrics.curved ? nullptr : &metrics,
                                   update.target->batch(index));
  }
  if (task.result != nullptr) {
    LimitAndInspect(*task.result, /*limit=*/true, task.inspect_result, index,
                    batch.thread);
  } else if (limiter_ && task.direction != nullptr) {
    double* direction = task.direction->batch(index);
    Combine(task.base->batch(index), direction, 1, task.spare->batch(index));
    limiter_->Apply(index, batch.thread, task.spare->batch(index), direction,
                    SumsOf(index, kLimited));
  }
  if (task.error != nullptr) {
    projection_.kernels().error_square(element, task.error->batch(index),
                                       task.base->batch(index),
                                       SumsOf(index, kError));
  }
}

// du/dt = G^-1 (W J)^-1 G^-T r. On a Cartesian element W J commutes with G, so
// one filter does, and the division is left to the updates.
const double* Discretization::InvertMass(const StageTask& task,
                                         const Residual::Batch& batch) {
  const ReferenceElement& element = space_.element();
  const Filters& filters = element.filters;
  const BatchMetrics metrics = space_.metrics()[batch.index];
  const int variables = element.scheme.variables();
  const PointKernels& kernels = projection_.kernels();
  double* r = batch.residual;

  // v^T r is the rate in the norm of M + K. It is the true entropy's, unless
  // the paper's projection leaves a K term between the two.
  const bool has_k_term = filters.active && !element.scheme.sobolev;
  alignas(64) std::array<double, 2 * kMaxLanes> rates = {};
  if (task.needs_entropy_estimate && !has_k_term) {
    kernels.entropy_rate(element, batch.nodes, r, rates.data());
  }
  double* slope = has_k_term ? slope_.batch(batch.thread) : r;
  if (filters.active) {
    space_.Filter(metrics.curved ? filters.inverse_transposed
                                 : filters.inverse_twice_transposed,
                  variables, r, slope);
  }
  if (metrics.curved) {
    space_.batch_kernels().divide_by_mass(element, metrics, variables,
                                          /*jacobian_only=*/false, slope);
    if (filters.active) space_.Filter(filters.inverse, variables, slope, slope);
  }
  if (has_k_term) {
    kernels.entropy_rates(element, metrics, batch.nodes, r, slope,
                          rates.data());
  }
  const double* true_rate = &rates[has_k_term ? space_.lanes() : 0];
  double* estimate = SumsOf(batch.index, kEstimate);
  double* correction = SumsOf(batch.index, kCorrection);
  for (int lane = 0; lane < space_.lanes(); ++lane) {
    estimate[lane] += task.weight * true_rate[lane];
    correction[lane] += task.weight * (rates[lane] - true_rate[lane]);
  }
  return slope;
}

absl::StatusOr<StepSums> Discretization::Conclude() {
  if (!faults_.empty()) *SumsOf(0, kFaulty) = 1;
  std::array<double, kSumCount> sums = {};
  space_.Sum(sums_, absl::MakeSpan(sums));
  if (sums[kFaulty] > 0) return faults_.First();
  const double nodes =
      static_cast<double>(space_.mesh().size()) * space_.element().nodes;
  return StepSums{sums[kEstimate], sums[kCorrection],
                  std::sqrt(sums[kError] / nodes), sums[kLimited] > 0};
}

std::array<double, 3> Discretization::EntropyAlong(const Field& state,
                                                   const Field& direction,
                                                   double gamma) {
  const ReferenceElement& element = space_.element();
  space_.ForEachBatch([&](int batch, int thread) {
    const double* d = direction.batch(batch);
    if (element.filtered_entropy) {
      space_.Filter(element.filters.forward, state.components(), d,
                    filtered_direction_.batch(thread));
      d = filtered_direction_.batch(thread);
    }
    Lookahead ahead;
    if (space_.outgrows_cache() && batch + 1 < space_.batches().count()) {
      ahead.Add(state.batch(batch + 1), state.batch_size());
      ahead.Add(direction.batch(batch + 1), direction.batch_size());
    }
    projection_.kernels().entropy_along(
        element, space_.metrics()[batch],
        projection_.EntropyState(state.batch(batch), thread), d, gamma,
        samples_.batch(batch), ahead);
  });
  std::array<double, 3> sample = {};
  space_.Sum(samples_, absl::MakeSpan(sample));
  return sample;
}

void Discretization::Combine(const double* state, const double* direction,
                             double gamma, double* result) const {
  space_.batch_kernels().combine(space_.element(), {{state, 1}},
                                 {direction, gamma}, nullptr, result);
}

void Discretization::Advance(const Field& state, const Field& direction,
                             double gamma, Field& result) {
  state_faults_.Clear();
  state_faults_.BeginPass("the new state");
  space_.ForEachBatch([&](int batch, int thread) {
    Combine(state.batch(batch), direction.batch(batch), gamma,
            result.batch(batch));
    LimitAndInspect(result, /*limit=*/true, /*inspect=*/true, batch, thread);
  });
}

void Discretization::TakeState(Field& state, bool limit) {
  state_faults_.Clear();
  state_faults_.BeginPass("the initial state");
  space_.ForEachBatch([&](int batch, int thread) {
    LimitAndInspect(state, limit, /*inspect=*/true, batch, thread);
  });
}

void Discretization::LimitAndInspect(Field& state, bool limit, bool inspect,
                                     int batch, int thread) {
  const ReferenceElement& element = space_.element();
  const PointKernels& kernels = projection_.kernels();
  double* u = state.batch(batch);
  if (limit && limiter_) {
    limiter_->Apply(batch, thread, u, nullptr, SumsOf(batch, kLimited));
  }
  if (inspect && !kernels.inspect(element, space_.metrics()[batch], u,
                                  extremes_.batch(batch))) {
    kernels.to_primitives(element.scheme, u, element.nodes,
                          nodes_.batch(thread));
    state_faults_.Examine(batch, nodes_.batch(thread), FaultLog::Where::kNodes);
  }
  if (inspect && weights_) {
    kernels.stiffness(element, space_.metrics()[batch], *weights_, u,
                      extremes_.batch(batch) + space_.Size(1, kStiffness));
  }
}

absl::StatusOr<StateExtremes> Discretization::Extremes() {
  std::array<double, kNegatedLeast + kMostPositives> most = {};
  space_.Max(extremes_, absl::MakeSpan(most).first(extremes_.components()));
  if (most[kNotPhysical] > 0) return state_faults_.First();
  // (p + 1)^2 (p + 2)^2 / h^2 stands for the second derivative's greatest
  // eigenvalue. It is no proved bound: a test finds the step stable at degrees
  // 1, 4 and 11.
  const double n = space_.element().n;
  const double growth =
      n * n * (n + 1) * (n + 1) * std::max(1.0, space_.scheme().penalty);
  std::array<double, kMostPositives> least = {};
  for (int q = 0; q < kMostPositives; ++q) least[q] = -most[kNegatedLeast + q];
  return StateExtremes{least, most[kWaveRate], growth * most[kDiffusionRate],
                       most[kStiffness]};
}

std::string Discretization::WhereErrorIsGreatest() const {
  return WhereGreatest(space_, sums_, kError);
}

std::string Discretization::WhereWavesAreFastest() const {
  return WhereGreatest(space_, extremes_, kWaveRate);
}

}  // namespace nsfr
