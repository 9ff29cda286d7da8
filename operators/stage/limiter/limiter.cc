#include "operators/stage/limiter/limiter.h"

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
      kernels_(SelectKernels<LimiterKernels>(space.scheme())),
      projection_(space, nullptr) {}

void Limiter::Apply(int batch, int thread, Nodal<States> state,
                    Nodal<States> also, Lanes acted) {
  const ReferenceElement& element = space_.element();
  const Scheme& scheme = element.scheme;
  const BatchMetrics metrics = space_.metrics()[batch];
  const PerElement<States> mean = mean_[thread];

  Nodal<const States> conserved = state;
  if (element.needs_filtered_state(metrics.curved)) {
    space_.lines().Filter(element.filters.forward, state, filtered_[thread]);
    conserved = filtered_[thread];
  }
  space_.batch_kernels().average(element, metrics, conserved, mean);

  const Lanes theta = theta_[thread];
  const Scalars fractions = theta.data;
  Fill(fractions, space_.lanes(), 1);
  const auto contract = [&] {
    bool any = false;
    for (int lane = 0; lane < space_.lanes(); ++lane) {
      if (!(fractions[lane] < 1)) continue;
      acted.data[lane] = 1;
      any = true;
    }
    if (any) kernels_.contract(element, mean, theta, state, also);
    Fill(fractions, space_.lanes(), 1);
    return any;
  };

  kernels_.bound(scheme, mean, state, element.nodes, theta);
  if (element.filtered_entropy())
    kernels_.bound(scheme, mean, conserved, element.nodes, theta);
  // Shock capturing bounds what the convective fluxes see by itself.
  const bool captures = scheme.shock_capturing;
  if (element.on_gauss_nodes() && (!captures || scheme.is_viscous())) {
    space_.lines().Extrapolate(state, traces_[thread]);
    kernels_.bound(scheme, mean, traces_[thread], element.trace_nodes, theta);
  }
  contract();

  if (element.storage.convective != Trace::kEntropy) return;
  if (captures && element.storage.viscous != Trace::kEntropy) return;
  for (const double reduced : kProjectionTries) {
    projection_.ToFaces(state, batch, thread, {faces_[thread]});
    kernels_.guard(element, state, faces_[thread], element.trace_nodes, reduced,
                   theta);
    if (element.projects_volume()) {
      projection_.ToVolume(state, batch, thread, volume_[thread]);
      kernels_.guard(element, state, volume_[thread], element.nodes, reduced,
                     theta);
    }
    if (!contract()) break;
  }
}

}  // namespace nsfr
