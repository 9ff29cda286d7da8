#include "operators/stage/limiter/range_limiter.h"

#include <limits>

namespace nsfr {

void RangeLimiter::Run(const Visit& visit) {
  if (!visit.task.limits || visit.task.new_state == nullptr) return;
  const ReferenceElement& element = space_.element();
  const int thread = visit.thread;
  const Nodal<States> state = StatesOf(*visit.task.new_state, visit.batch);
  Nodal<const States> conserved = state;
  if (element.needs_filtered_state(visit.metrics.curved)) {
    space_.lines().Filter(element.filters.forward, state, filtered_[thread]);
    conserved = filtered_[thread];
  }
  space_.batch_kernels().average(element, visit.metrics, conserved,
                                 mean_[thread]);
  if (element.on_gauss_nodes())
    projection_.ToFaces(state, visit.batch, thread, {faces_[thread]});
  if (element.projects_volume())
    projection_.ToVolume(state, visit.batch, thread, volume_[thread]);

  const SeenRange seen = seen_[thread];
  const ScalarScale* scale = element.scheme.scalars.data();
  for (const Variable& scalar : element.scheme.layout().scalars()) {
    Fill(seen.data, space_.lanes(), std::numeric_limits<double>::infinity());
    Fill(seen.data + space_.lanes(), space_.lanes(),
         -std::numeric_limits<double>::infinity());
    kernels_.include_states(element, state, scalar.first, seen);
    if (element.filtered_entropy())
      kernels_.include_states(element, conserved, scalar.first, seen);
    if (element.on_gauss_nodes())
      kernels_.include_primitives(element, faces_[thread], element.trace_nodes,
                                  scalar.first, seen);
    if (element.projects_volume())
      kernels_.include_primitives(element, volume_[thread], element.nodes,
                                  scalar.first, seen);
    kernels_.contract(element, (scale++)->range, seen, mean_[thread],
                      scalar.first, state);
  }
}

}  // namespace nsfr
