#include "operators/solvers/implicit/flow_scales.h"

#include <algorithm>
#include <array>

#include "operators/space/reductions.h"
#include "operators/space/typical_sizes.h"
#include "operators/stage/inspection/rate_limits.h"

namespace nsfr {

namespace {

// A scalar's wave speed may vanish, but its step must stay finite. So each
// element is given at least this share of the greatest wave speed.
constexpr double kLeastSpeedShare = 0.1;

}  // namespace

void FlowScales::Measure(const Field& state, const Field* rates) {
  const bool scalar = space_.scheme().traits().positives.empty();
  const int lanes = space_.lanes();
  space_.ForEachBatch([&](int batch, int /*thread*/) {
    const Scalars sizes = inverse_sizes_.batch(batch);
    FindTypicalSizes(space_, batch, StatesOf(state, batch),
                     PerElement<States>(sizes));
    for (size_t i = 0; i < inverse_sizes_.batch_size(); ++i)
      sizes[i] = 1 / sizes[i];
    Scalars stiffness = stiffness_.batch(batch);
    kernels_.stiffness(space_.element(), space_.metrics()[batch], weights_,
                       StatesOf(state, batch), Lanes(stiffness));
    if (scalar) {
      kernels_.stiffness(space_.element(), space_.metrics()[batch],
                         {weights_.advection, 0}, StatesOf(state, batch),
                         Lanes(stiffness + lanes));
    }
    for (int lane = 0; lane < lanes; ++lane) {
      const Slot slot = {batch, lane};
      if (rates != nullptr)
        stiffness[lane] += MeasuredStiffness(space_, *rates, weights_, slot);
      if (scalar)
        stiffness[lanes + lane] =
            stiffness[lanes + lane] / space_.InverseWidths(slot).most;
    }
  });
  std::array<double, 2> greatest = {};
  MaxOverMesh(space_, stiffness_, absl::MakeSpan(greatest));
  least_step_ = 1 / greatest[0];
  // With neither waves nor diffusion, any speed will do.
  const double speed = greatest[1] > 0 || space_.scheme().is_viscous()
                           ? kLeastSpeedShare * greatest[1]
                           : weights_.advection;
  space_.ForEachElement(
      [&](Slot slot, int /*thread*/) {
        steps_.batch(slot.batch)[slot.lane] =
            1 / std::max<double>(
                    stiffness_.batch(slot.batch)[slot.lane],
                    scalar ? speed * space_.InverseWidths(slot).most : 0);
      },
      /*padding=*/true);
}

}  // namespace nsfr
