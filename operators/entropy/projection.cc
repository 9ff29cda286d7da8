#include "operators/entropy/projection.h"

namespace nsfr {

Projection::Projection(const Space& space, FaultLog* faults)
    : space_(space),
      faults_(faults),
      kernels_(SelectPointKernels(space.scheme())) {}

void Projection::Report(int batch, Points<const Primitives> primitives,
                        FaultLog::Where where) {
  if (faults_ != nullptr) faults_->Examine(batch, primitives, where);
}

Nodal<const States> Projection::EntropyState(Nodal<const States> state,
                                             int thread) {
  const ReferenceElement& element = space_.element();
  if (!element.filtered_entropy()) return state;
  space_.lines().Filter(element.filters.forward, state, filtered_[thread]);
  return filtered_[thread];
}

Nodal<const States> Projection::EntropyVariables(Nodal<const States> state,
                                                 int batch, int thread) {
  const ReferenceElement& element = space_.element();
  const Scheme& scheme = element.scheme;
  if (scheme.traits().quadratic_entropy) return state;
  state = EntropyState(state, thread);
  const Nodal<States> variables = variables_[thread];
  if (!kernels_.to_entropy_variables(scheme, state, element.nodes, variables)) {
    kernels_.to_primitives(scheme, state, element.nodes, faulty_[thread]);
    Report(batch, faulty_[thread], FaultLog::Where::kNodes);
  }
  if (element.filtered_entropy())
    space_.lines().Filter(element.filters.inverse, variables, variables);
  return variables;
}

void Projection::ToVolume(Nodal<const States> state, int batch, int thread,
                          Nodal<Primitives> out) {
  const ReferenceElement& element = space_.element();
  const bool physical =
      element.projects_volume()
          ? kernels_.from_entropy_variables(
                element.scheme, EntropyVariables(state, batch, thread),
                element.nodes, out)
          : kernels_.to_primitives(element.scheme, state, element.nodes, out);
  if (!physical) Report(batch, out, FaultLog::Where::kNodes);
}

void Projection::ToFaces(Nodal<const States> state, int batch, int thread,
                         OnFaces<Primitives> out, OnFaces<States> traces) {
  const ReferenceElement& element = space_.element();
  const auto [convective, viscous] = element.storage;
  const auto extrapolate = [&](Trace trace, OnFaces<States> to) {
    space_.lines().Extrapolate(trace == Trace::kEntropy
                                   ? EntropyVariables(state, batch, thread)
                                   : state,
                               to);
  };
  const bool shared = !traces.empty() && viscous == convective;
  const OnFaces<States> values = shared ? traces : traces_[thread];
  extrapolate(convective, values);
  const auto convert = convective == Trace::kEntropy
                           ? kernels_.from_entropy_variables
                           : kernels_.to_primitives;
  if (!convert(element.scheme, values, element.trace_nodes, out))
    Report(batch, out, FaultLog::Where::kFaces);
  if (!traces.empty() && !shared) extrapolate(viscous, traces);
}

}  // namespace nsfr
