// The pass that lets eddy viscosities, sources and sponges limit the step.
#ifndef NSFR_OPERATORS_STAGE_INSPECTION_RATE_LIMITS_H_
#define NSFR_OPERATORS_STAGE_INSPECTION_RATE_LIMITS_H_

#include "operators/pass/binding.h"
#include "operators/stage/inspection/inspection.h"

namespace nsfr {

// What one element's measured rates add to the inverse of its longest stable
// step:
//
//   weights.diffusion nu sum(1 / h^2) + weights.decay (response + damping).
//
// Here nu, response and damping are the element's MeasuredRates, and the sum is
// over its widths h along the axes.
inline double MeasuredStiffness(const Space& space, const Field& rates,
                                const StiffnessWeights& weights, Slot slot) {
  const auto rate = [&](int which) {
    return rates.batch(slot.batch)[space.Size(1, which) + slot.lane];
  };
  double squares = 0;
  for (int axis = 0; axis < space.element().dimension; ++axis) {
    const double inverse_width = space.InverseWidth(slot, axis);
    squares += inverse_width * inverse_width;
  }
  return weights.diffusion * squares * rate(MeasuredRates::kDiffusivity) +
         weights.decay *
             (rate(MeasuredRates::kResponse) + rate(MeasuredRates::kDamping));
}

// The pass that adds MeasuredStiffness() to each element's diffusion rate and
// stiffness in kExtremes. It must follow Inspection.
class RateLimits {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "rate limits",
            .phase = Phase::kNewState,
            .reads = {&kMeasuredRates, &kExtremes},
            .writes = {&kExtremes}};
  }

  explicit RateLimits(Binding& binding)
      : space_(binding.space()),
        rates_(binding.Read(kMeasuredRates)),
        extremes_(binding.Write(kExtremes)),
        as_diffusion_{0, 1, 1 / DiffusionSpectralRadius(space_.element())} {}

  const Field& rates() const { return rates_.field(); }
  void EnableStiffness(const LevelWeights& weights) { weights_ = weights; }

  void Run(const Visit& visit) {
    if (!visit.task.inspects || visit.task.new_state == nullptr) return;
    Add(visit, Extremes::kDiffusionRate, as_diffusion_);
    if (!weights_.empty())
      Add(visit, Extremes::kStiffness,
          weights_[space_.batches().level(visit.batch)]);
  }

 private:
  void Add(const Visit& visit, int extreme, const StiffnessWeights& weights) {
    Scalars lanes = space_.Component(extremes_[visit], extreme).data;
    for (int lane = 0; lane < space_.lanes(); ++lane)
      lanes[lane] +=
          MeasuredStiffness(space_, rates(), weights, {visit.batch, lane});
  }

  const Space& space_;
  Handle<PerElement<const MeasuredRates>> rates_;
  Handle<PerElement<Extremes>> extremes_;
  StiffnessWeights as_diffusion_;  // The weights for Extremes::kDiffusionRate.
  LevelWeights weights_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_INSPECTION_RATE_LIMITS_H_
