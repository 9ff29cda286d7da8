#include "operators/limiter/limiter.h"

#include <algorithm>
#include <array>

namespace nsfr {

namespace {

// The projection is not concave, so its fraction is found by trial. The last
// try leaves the mean alone, which projects to itself.
constexpr std::array kProjectionTries = {0.9, 0.8, 0.7, 0.5, 0.5, 0.25, 0.0};

}  // namespace

Limiter::Limiter(const Space& space)
    : space_(space),
      kernels_(SelectLimiterKernels(space.scheme())),
      projection_(space, nullptr),
      mean_(space.NewScratch(1, space.scheme().variables() + 1)),
      filtered_(
          space.NewScratch(space.element().nodes, space.scheme().variables())),
      faces_(space.NewScratch(space.element().trace_nodes,
                              space.scheme().primitive_size())) {}

void Limiter::Apply(int batch, int thread, double* state, double* also,
                    double* acted) {
  const ReferenceElement& element = space_.element();
  const Scheme& scheme = element.scheme;
  const BatchMetrics metrics = space_.metrics()[batch];
  const int variables = scheme.variables();
  const int lanes = space_.lanes();
  double* mean = mean_.batch(thread);
  double* faces = faces_.batch(thread);

  const double* conserved = state;
  if (element.needs_filtered_state(metrics.curved)) {
    space_.Filter(element.filters.forward, variables, state,
                  filtered_.batch(thread));
    conserved = filtered_.batch(thread);
  }
  space_.batch_kernels().integrate(element, metrics, conserved, variables,
                                   mean);
  for (int at = 0; at < variables * lanes; ++at) {
    mean[at] /= mean[variables * lanes + at % lanes];
  }

  alignas(64) std::array<double, kMaxLanes> theta;
  theta.fill(1);
  const auto contract = [&] {
    bool any = false;
    for (int lane = 0; lane < lanes; ++lane) {
      if (!(theta[lane] < 1)) continue;
      acted[lane] = 1;
      any = true;
    }
    if (any) kernels_.contract(element, mean, theta.data(), state, also);
    theta.fill(1);
    return any;
  };

  kernels_.bound(scheme, mean, state, element.nodes, theta.data());
  if (element.filtered_entropy) {
    kernels_.bound(scheme, mean, conserved, element.nodes, theta.data());
  }
  if (element.on_gauss_nodes) {
    space_.Extrapolate(variables, state, faces);
    kernels_.bound(scheme, mean, faces, element.trace_nodes, theta.data());
  }
  contract();

  if (!element.projects_faces) return;
  for (const double reduced : kProjectionTries) {
    projection_.FacePrimitives(state, batch, thread, faces, nullptr);
    kernels_.guard(element, state, faces, element.trace_nodes, reduced,
                   theta.data());
    if (element.projects_volume) {
      kernels_.guard(element, state,
                     projection_.VolumePrimitives(state, batch, thread),
                     element.nodes, reduced, theta.data());
    }
    if (!contract()) break;
  }
}

}  // namespace nsfr
