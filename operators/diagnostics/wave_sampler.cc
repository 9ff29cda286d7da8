#include "operators/diagnostics/wave_sampler.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/diagnostics/wave_sampler.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"
#include "operators/space/reductions.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

template <class Physics>
void IncludeWaves(const ReferenceElement& element, const BatchMetrics& metrics,
                  Points<const States> states, int count, Lanes rate) {
  const auto physics = Of<Physics>(element.scheme);
  Real speed = Splat(0);
  for (int i = 0; i < count; ++i) {
    const auto node = physics.ToPrimitive(At<Physics::kVariables>(states, i));
    speed = Max(speed, IfThenElse(Physics::IsPhysical(node),
                                  physics.WaveSpeed(node), Splat(0)));
  }
  *Reals(rate) =
      Max(*Reals(rate), speed * InverseLeastWidth<Physics::kDim>(metrics));
}

auto SelectKernel(const Scheme& scheme) {
  return ForPhysics(scheme,
                    []<class Physics>() { return &IncludeWaves<Physics>; });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {

HWY_EXPORT(SelectKernel);

WaveSampler::WaveSampler(const Space& space, int extra_points)
    : space_(space),
      include_waves_(HWY_DYNAMIC_DISPATCH(SelectKernel)(space.scheme())),
      rates_(space.NewField(1, 1)) {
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
void WaveSampler::Sample(const double* state, int batch, int thread) {
  const ReferenceElement& element = space_.element();
  const int variables = element.variables;
  const auto apply = space_.lines().kernels().apply;
  double* planes = planes_.batch(thread);
  apply(to_finer_, space_.lines().Along(element.dimension - 1, variables),
        state, planes);
  std::fill_n(rates_.batch(batch), space_.lanes(), 0.0);
  for (int k = 0; k < to_finer_.rows; ++k) {
    const double* from =
        planes + k * space_.Size(element.face_nodes, variables);
    int lines = element.face_nodes;
    int points = 1;
    for (int axis = 0; axis + 1 < element.dimension; ++axis) {
      double* to = plane_[axis].batch(thread);
      lines /= element.n;
      apply(to_finer_, {lines, points * variables}, from, to);
      points *= to_finer_.rows;
      from = to;
    }
    include_waves_(element, space_.metrics()[batch], Points<const States>(from),
                   points, Lanes(rates_.batch(batch)));
  }
}

}  // namespace nsfr
#endif  // HWY_ONCE
