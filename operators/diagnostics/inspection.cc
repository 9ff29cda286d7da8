#include "operators/diagnostics/inspection.h"

#include <algorithm>

#include "operators/space/place.h"
#include "operators/space/reductions.h"

namespace nsfr {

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
  if (weights_) {
    kernels_.stiffness(
        element, visit.metrics, *weights_, state,
        space_.Component(extremes_[visit], Extremes::kStiffness));
  }
}

absl::StatusOr<StateExtremes> Inspection::Conclude() const {
  std::array<double, Extremes::kNegatedLeast + kMostPositives> most = {};
  MaxOverMesh(space_, extremes_.field(),
              absl::MakeSpan(most).first(extremes_.field().components()));
  if (most[Extremes::kNotPhysical] > 0) return faults_.First();
  // (p + 1)^2 (p + 2)^2 / h^2 stands for the second derivative's greatest
  // eigenvalue. It is no proved bound: a test finds the step stable at degrees
  // 1, 4 and 11.
  const double n = space_.element().n;
  const double growth =
      n * n * (n + 1) * (n + 1) * std::max(1.0, space_.scheme().penalty);
  StateExtremes extremes = {{},
                            most[Extremes::kWaveRate],
                            growth * most[Extremes::kDiffusionRate],
                            most[Extremes::kStiffness]};
  for (int q = 0; q < kMostPositives; ++q)
    extremes.least[q] = -most[Extremes::kNegatedLeast + q];
  return extremes;
}

std::string Inspection::WhereWavesAreFastest() const {
  return WhereGreatest(space_, extremes_.field(), Extremes::kWaveRate);
}

}  // namespace nsfr
