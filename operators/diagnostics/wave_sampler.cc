#include "operators/diagnostics/wave_sampler.h"

#include <algorithm>
#include <utility>

#include "operators/space/reductions.h"

namespace nsfr {

WaveSampler::WaveSampler(const Space& space, int extra_points)
    : space_(space), rates_(space.NewField(1, 1)) {
  const ReferenceElement& element = space.element();
  const int variables = element.variables;
  const int finer = element.n + extra_points;
  to_finer_ =
      InterpolationMatrix(element.basis.rule.points, GaussRule(finer).points);
  planes_ = space.NewScratch(finer * element.face_nodes, variables);
  for (Field& scratch : plane_) {
    scratch = space.NewScratch(finer * finer, variables);
  }
}

double WaveSampler::GreatestRate(const Field& state) {
  space_.ForEachBatch([&](int batch, int thread) {
    Sample(state.batch(batch), batch, thread);
  });
  double rate = 0;
  MaxOverMesh(space_, rates_, absl::MakeSpan(&rate, 1));
  return rate;
}

// The last axis comes first, so that the others need one plane at a time.
void WaveSampler::Sample(ConstScalars state, int batch, int thread) {
  const ReferenceElement& element = space_.element();
  const int variables = element.variables;
  const auto apply = space_.lines().kernels().apply;
  Scalars planes = planes_.batch(thread);
  apply(to_finer_, space_.lines().Along(element.dimension - 1, variables),
        state, planes);
  Zero(rates_.batch(batch), space_.lanes());
  for (int k = 0; k < to_finer_.rows; ++k) {
    ConstScalars from = planes + k * space_.Size(element.face_nodes, variables);
    int lines = element.face_nodes;
    int points = 1;
    for (int axis = 0; axis + 1 < element.dimension; ++axis) {
      Scalars to = plane_[axis].batch(thread);
      lines /= element.n;
      apply(to_finer_, {lines, points * variables}, from, to);
      points *= to_finer_.rows;
      from = to;
    }
    kernels_.include_waves(element, space_.metrics()[batch],
                           Points<const States>(from), points,
                           Lanes(rates_.batch(batch)));
  }
}

}  // namespace nsfr
