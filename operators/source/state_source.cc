#include "operators/source/state_source.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "absl/container/fixed_array.h"

namespace nsfr {

namespace {

using NodeValues = absl::FixedArray<double, 8>;

// A sponge need only be stable, but a source must be followed accurately. So
// its rate counts this many times.
constexpr double kAccuracyFactor = 5;

// How fast the source responds to a change of the state, from one difference.
// The variables move by unlike shares of their sizes, so that no ratio of them
// stays as it was. Returns `known` if that is greater.
double ResponseRate(const Scheme& scheme, const StateFunction& function,
                    const Point& x, double time, const NodeValues& state,
                    const NodeValues& source, double known) {
  const int variables = scheme.variables();
  // A variable that may pass through zero has no size of its own.
  const bool scalar = scheme.traits().positives.empty();
  NodeValues change = state;
  if (!scalar)
    scheme.model().ToTypicalSizes(scheme.dimension, 0, change.data());
  for (int v = 0; v < variables; ++v) {
    const double size = std::max(scalar ? 1 : change[v], std::abs(state[v]));
    change[v] = (v == 0 ? -1e-7 : 1e-7) * (1 + 0.1 * v) * size;
  }
  const auto rate_over = [&](double part) {
    NodeValues moved = state;
    for (int v = 0; v < variables; ++v) moved[v] += part * change[v];
    NodeValues response(variables);
    function.evaluate(x, time, moved.data(), response.data());
    double rate = 0;
    for (int v = 0; v < variables; ++v)
      rate = std::max(rate,
                      std::abs((response[v] - source[v]) / (part * change[v])));
    return rate;
  };
  const double rate = rate_over(1);
  // A formula may switch within that difference, but hardly within a second.
  return rate > known ? std::max(known, std::min(rate, rate_over(-1))) : known;
}

}  // namespace

Declaration StateSource::Declare(const ReferenceElement& /*element*/) {
  return {.name = "state source",
          .phase = Phase::kResidual,
          .reads = {&kState},
          .writes = {&kResidual, &kMeasuredRates},
          .own_values_per_node = std::tuple_size_v<Point>};
}

StateSource::StateSource(Binding& binding)
    : space_(binding.space()),
      per_thread_(space_.threads(), binding.workspace().forcing.state_source),
      points_(static_cast<size_t>(space_.batches().count()) * space_.lanes()),
      state_(binding.Read(kState)),
      residual_(binding.Write(kResidual)),
      rates_(binding.Write(kMeasuredRates)) {
  space_.ForEachElement(
      [&](Slot slot, int /*thread*/) {
        points_[space_.Size(slot.batch, 1) + slot.lane] =
            space_.NodePoints(slot);
      },
      /*padding=*/true);
}

void StateSource::Run(Visit& visit) {
  for (int lane = 0; lane < space_.lanes(); ++lane) RunLane(visit, lane);
  space_.batch_kernels().add_source(space_.element(), visit.metrics,
                                    values_[visit.thread], residual_[visit],
                                    visit.residual_started);
  visit.residual_started = true;
}

void StateSource::RunLane(const Visit& visit, int lane) {
  const StateFunction& function = per_thread_[visit.thread];
  const int variables = space_.element().variables;
  const int lanes = space_.lanes();
  ConstScalars from = state_[visit].data + lane;
  Scalars to = values_[visit.thread].data + lane;
  NodeValues state(variables);
  NodeValues source(variables);
  double rate = 0;
  for (const Point& x : points_[space_.Size(visit.batch, 1) + lane]) {
    for (int v = 0; v < variables; ++v, from += lanes) state[v] = from[0];
    function.evaluate(x, visit.task.time, state.data(), source.data());
    for (int v = 0; v < variables; ++v, to += lanes) to[0] = source[v];
    if (visit.task.measures_rates)
      rate = ResponseRate(space_.scheme(), function, x, visit.task.time, state,
                          source, rate);
  }
  if (visit.task.measures_rates)
    space_.Component(rates_[visit], MeasuredRates::kSource).data[lane] =
        kAccuracyFactor * rate;
}

}  // namespace nsfr
