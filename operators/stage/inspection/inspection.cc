#include "operators/stage/inspection/inspection.h"

#include <algorithm>

#include "operators/space/place.h"
#include "operators/space/reductions.h"

namespace nsfr {

// It is no proved bound: a test finds the step stable at degrees 1, 4 and 11.
double DiffusionSpectralRadius(const ReferenceElement& element) {
  const double n = element.n;
  return n * n * (n + 1) * (n + 1) * std::max(1.0, element.scheme.penalty);
}

void Inspection::Inspect(const Visit& visit) {
  const ReferenceElement& element = space_.element();
  const Nodal<const States> state =
      StatesOf(*visit.task.new_state, visit.batch);
  if (!kernels_.inspect(element, visit.metrics, state, extremes_[visit])) {
    kernels_.to_primitives(element.scheme, state, element.nodes,
                           faulty_[visit.thread]);
    faults_.Examine(visit.batch, faulty_[visit.thread],
                    FaultLog::Where::kNodes);
  }
  if (!weights_.empty()) {
    kernels_.stiffness(
        element, visit.metrics, weights_[space_.batches().level(visit.batch)],
        state, space_.Component(extremes_[visit], Extremes::kStiffness));
  }
}

absl::StatusOr<StateExtremes> Inspection::Conclude() const {
  std::array<double, Extremes::kNegatedLeast + kMostPositives> most = {};
  MaxOverMesh(space_, extremes_.field(),
              absl::MakeSpan(most).first(extremes_.field().components()));
  if (most[Extremes::kNotPhysical] > 0) return faults_.First();
  StateExtremes extremes = {{},
                            most[Extremes::kWaveRate],
                            DiffusionSpectralRadius(space_.element()) *
                                most[Extremes::kDiffusionRate],
                            most[Extremes::kStiffness]};
  for (int q = 0; q < kMostPositives; ++q)
    extremes.least[q] = -most[Extremes::kNegatedLeast + q];
  return extremes;
}

std::string Inspection::WhereWavesAreFastest() const {
  return WhereGreatest(space_, extremes_.field(), Extremes::kWaveRate);
}

}  // namespace nsfr
