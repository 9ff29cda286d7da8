#include "operators/stage/source/state_source.h"

#include "operators/space/typical_sizes.h"

namespace nsfr {

namespace {

// The variables on which the source depends.
std::vector<int> VariablesOf(const StateFunction& source, int variables) {
  std::vector<int> used;
  if (source.expression == nullptr) {
    for (int v = 0; v < variables; ++v) used.push_back(v);
    return used;
  }
  const Expression& expression = *source.expression;
  for (const int at : expression.Needed(expression.OutputTerms())) {
    const Term& term = expression.terms()[at];
    if (term.operation == Operation::kVariable) used.push_back(term.index);
  }
  return used;
}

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
      used_(VariablesOf(binding.workspace().forcing.state_source,
                        space_.element().variables)),
      state_(binding.Read(kState)),
      residual_(binding.Write(kResidual)),
      adds_(binding.IsWritten(kResidual)),
      rate_(binding, MeasuredRates::kResponse) {}

void StateSource::Run(const Visit& visit) {
  function_.Evaluate(visit.batch, visit.thread, values_[visit.thread].data,
                     state_[visit].data);
  space_.batch_kernels().add_source(space_.element(), visit.metrics,
                                    values_[visit.thread], residual_[visit],
                                    adds_);
  if (visit.task.measures_rates) MeasureRate(visit);
}

void StateSource::MeasureRate(const Visit& visit) {
  const int thread = visit.thread;
  const Nodal<const States> state = state_[visit];
  FindTypicalSizes(space_, visit.batch, state, typical_[thread]);
  for (const int variable : used_) {
    const auto after_move = [&](double sign, Nodal<States> source) {
      kernels_.move(space_.element(), state, typical_[thread], variable, sign,
                    moved_[thread]);
      function_.Evaluate(visit.batch, thread, source.data, moved_[thread].data);
      return source;
    };
    kernels_.differentiate(space_.element(), state, typical_[thread], variable,
                           {values_[thread], after_move(1, forward_[thread]),
                            after_move(-1, backward_[thread])},
                           jacobian_[thread]);
  }
  kernels_.response_rate(space_.element(), jacobian_[thread],
                         response_[thread]);
  rate_.Report(visit, response_[thread]);
}

}  // namespace nsfr
