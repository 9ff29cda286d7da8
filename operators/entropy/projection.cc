#include "operators/entropy/projection.h"

namespace nsfr {

Projection::Projection(const Space& space, FaultLog* faults)
    : space_(space),
      faults_(faults),
      kernels_(SelectPointKernels(space.scheme())) {
  const ReferenceElement& element = space.element();
  const int variables = space.scheme().variables();
  filtered_ = space.NewScratch(element.nodes, variables);
  variables_ = space.NewScratch(element.nodes, variables);
  nodes_ = space.NewScratch(element.nodes, space.scheme().primitive_size());
  traces_ = space.NewScratch(element.trace_nodes, variables);
}

void Projection::Report(int batch, const double* nodes, FaultLog::Where where) {
  if (faults_ != nullptr) faults_->Examine(batch, nodes, where);
}

const double* Projection::EntropyState(const double* state, int thread) {
  const ReferenceElement& element = space_.element();
  if (!element.filtered_entropy) return state;
  space_.Filter(element.filters.forward, element.scheme.variables(), state,
                filtered_.batch(thread));
  return filtered_.batch(thread);
}

const double* Projection::EntropyVariables(const double* state, int batch,
                                           int thread) {
  const ReferenceElement& element = space_.element();
  const Scheme& scheme = element.scheme;
  if (scheme.traits().quadratic_entropy) return state;
  state = EntropyState(state, thread);
  double* variables = variables_.batch(thread);
  if (!kernels_.to_entropy_variables(scheme, state, element.nodes, variables)) {
    kernels_.to_primitives(scheme, state, element.nodes, nodes_.batch(thread));
    Report(batch, nodes_.batch(thread), FaultLog::Where::kNodes);
  }
  if (element.filtered_entropy) {
    space_.Filter(element.filters.inverse, scheme.variables(), variables,
                  variables);
  }
  return variables;
}

const double* Projection::VolumePrimitives(const double* state, int batch,
                                           int thread) {
  const ReferenceElement& element = space_.element();
  double* nodes = nodes_.batch(thread);
  const bool physical =
      element.projects_volume
          ? kernels_.from_entropy_variables(
                element.scheme, EntropyVariables(state, batch, thread),
                element.nodes, nodes)
          : kernels_.to_primitives(element.scheme, state, element.nodes, nodes);
  if (!physical) Report(batch, nodes, FaultLog::Where::kNodes);
  return nodes;
}

void Projection::FacePrimitives(const double* state, int batch, int thread,
                                double* nodes, double* traces) {
  const ReferenceElement& element = space_.element();
  const Scheme& scheme = element.scheme;
  const auto extrapolate = [&](bool entropic, double* out) {
    space_.Extrapolate(
        scheme.variables(),
        entropic ? EntropyVariables(state, batch, thread) : state, out);
  };
  const bool shared =
      traces != nullptr && scheme.entropy_gradient == element.projects_faces;
  double* values = shared ? traces : traces_.batch(thread);
  extrapolate(element.projects_faces, values);
  const auto convert = element.projects_faces ? kernels_.from_entropy_variables
                                              : kernels_.to_primitives;
  if (!convert(scheme, values, element.trace_nodes, nodes)) {
    Report(batch, nodes, FaultLog::Where::kFaces);
  }
  if (traces != nullptr && !shared) {
    extrapolate(scheme.entropy_gradient, traces);
  }
}

}  // namespace nsfr
