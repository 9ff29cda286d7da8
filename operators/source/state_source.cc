#include "operators/source/state_source.h"

#include "operators/space/typical_sizes.h"

namespace nsfr {

namespace {

// A sponge need only be stable, but a source must be followed accurately. So
// its rate counts this many times.
constexpr double kAccuracyFactor = 5;

}  // namespace

Declaration StateSource::Declare(const ReferenceElement& /*element*/) {
  return {.name = "state source",
          .phase = Phase::kResidual,
          .reads = {&kState},
          .writes = {&kResidual, &kMeasuredRates}};
}

StateSource::StateSource(Binding& binding)
    : space_(binding.space()),
      function_(space_, binding.workspace().forcing.state_source,
                SampledFunction::Nodes(space_)),
      state_(binding.Read(kState)),
      residual_(binding.Write(kResidual)),
      rates_(binding.Write(kMeasuredRates)) {}

void StateSource::Run(Visit& visit) {
  function_.Evaluate(visit.batch, visit.thread, values_[visit.thread].data,
                     state_[visit].data);
  space_.batch_kernels().add_source(space_.element(), visit.metrics,
                                    values_[visit.thread], residual_[visit],
                                    visit.residual_started);
  visit.residual_started = true;
  if (visit.task.measures_rates) MeasureRate(visit);
}

void StateSource::MeasureRate(const Visit& visit) {
  const int thread = visit.thread;
  const Nodal<const States> state = state_[visit];
  FindTypicalSizes(space_, visit.batch, state, typical_[thread]);
  const auto after_move = [&](double sign, Nodal<States> source) {
    kernels_.move(space_.element(), state, typical_[thread], sign,
                  moved_[thread]);
    function_.Evaluate(visit.batch, thread, source.data, moved_[thread].data);
    return source;
  };
  const Lanes rate = space_.Component(rates_[visit], MeasuredRates::kSource);
  kernels_.response_rate(space_.element(), state, typical_[thread],
                         {values_[thread], after_move(1, forward_[thread]),
                          after_move(-1, backward_[thread])},
                         rate);
  for (int lane = 0; lane < space_.lanes(); ++lane)
    rate.data[lane] = kAccuracyFactor * rate.data[lane];
}

}  // namespace nsfr
