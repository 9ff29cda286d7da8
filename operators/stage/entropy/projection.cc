#include "operators/stage/entropy/projection.h"

namespace nsfr {

Projection::Projection(const Space& space, FaultLog* faults)
    : space_(space),
      faults_(faults),
      kernels_(SelectKernels<PointKernels>(space.scheme())) {}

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

Nodal<const States> Projection::Faded(Nodal<const States> values,
                                      Lanes::Const blending, int thread) {
  const ReferenceElement& element = space_.element();
  if (!element.fades_correction() || !space_.AnyPositive(blending))
    return values;
  blend_.fade(element, element.filters.forward, blending, values,
              variables_[thread]);
  return variables_[thread];
}

Nodal<const States> Projection::EntropyVariables(Nodal<const States> state,
                                                 int batch, int thread,
                                                 Lanes::Const blending) {
  const ReferenceElement& element = space_.element();
  const Scheme& scheme = element.scheme;
  if (scheme.traits().quadratic_entropy) return Faded(state, blending, thread);
  state = EntropyState(state, thread);
  const Nodal<States> variables = variables_[thread];
  if (!kernels_.to_entropy_variables(scheme, state, element.nodes, variables)) {
    kernels_.to_primitives(scheme, state, element.nodes, faulty_[thread]);
    Report(batch, faulty_[thread], FaultLog::Where::kNodes);
  }
  if (element.filtered_entropy())
    space_.lines().Filter(element.filters.inverse, variables, variables);
  return Faded(variables, blending, thread);
}

void Projection::ToVolume(Nodal<const States> state, int batch, int thread,
                          Nodal<Primitives> out, Lanes::Const blending) {
  const ReferenceElement& element = space_.element();
  const bool physical =
      element.projects_volume()
          ? kernels_.from_entropy_variables(
                element.scheme,
                EntropyVariables(state, batch, thread, blending), element.nodes,
                out)
          : kernels_.to_primitives(element.scheme,
                                   Faded(state, blending, thread),
                                   element.nodes, out);
  if (!physical) Report(batch, out, FaultLog::Where::kNodes);
}

void Projection::ToFaces(Nodal<const States> state, int batch, int thread,
                         Projected out, Lanes::Const blending) {
  const auto [faces, traces, volume] = out;
  const ReferenceElement& element = space_.element();
  const auto [convective, viscous] = element.storage;
  const bool troubled = space_.AnyPositive(blending);
  const bool shared =
      !faces.empty() && !traces.empty() && viscous == convective && !troubled;
  const OnFaces<States> values = shared ? traces : traces_[thread];
  const bool entropic = convective == Trace::kEntropy;
  Nodal<const States> nodal =
      entropic ? EntropyVariables(state, batch, thread, blending)
               : Faded(state, blending, thread);
  const auto convert =
      entropic ? kernels_.from_entropy_variables : kernels_.to_primitives;
  if (!faces.empty()) {
    space_.lines().Extrapolate(nodal, values);
    if (troubled && element.on_gauss_nodes())
      blend_.toward_nodes(element, blending, nodal, values);
    if (!convert(element.scheme, values, element.trace_nodes, faces))
      Report(batch, faces, FaultLog::Where::kFaces);
  }
  if (!volume.empty() && !convert(element.scheme, nodal, element.nodes, volume))
    Report(batch, volume, FaultLog::Where::kNodes);
  if (traces.empty() || shared) return;
  if (viscous != Trace::kEntropy) {
    nodal = state;
  } else if (!entropic) {
    nodal = EntropyVariables(state, batch, thread, blending);
  }
  space_.lines().Extrapolate(nodal, traces);
}

}  // namespace nsfr
