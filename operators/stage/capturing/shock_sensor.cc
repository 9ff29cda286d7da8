#include "operators/stage/capturing/shock_sensor.h"

#include "operators/space/reductions.h"

namespace nsfr {

double ShockSensor::Stiffness(const Field& state, const LevelWeights& weights) {
  space_.ForEachBatch([&](int batch, int thread) {
    const Lanes values(values_.batch(batch));
    indicator_.Apply(StatesOf(state, batch), batch, thread, values);
    if (!space_.AnyPositive(values)) return;
    const Lanes stiffness = stiffness_[thread];
    kernels_.stiffness(space_.element(), space_.metrics()[batch],
                       weights[space_.batches().level(batch)],
                       StatesOf(state, batch), stiffness);
    for (int lane = 0; lane < space_.lanes(); ++lane) {
      if (values.data[lane] > 0) values.data[lane] = stiffness.data[lane];
    }
  });
  double most = 0;
  MaxOverMesh(space_, values_, absl::MakeSpan(&most, 1));
  return most;
}

const Field& ShockSensor::Blending(const Field& state) {
  space_.ForEachBatch([&](int batch, int thread) {
    const Lanes blending(values_.batch(batch));
    indicator_.Apply(StatesOf(state, batch), batch, thread, blending);
    if (projection_.raises()) {
      projection_.ToFaces(StatesOf(state, batch), batch, thread,
                          {faces_[thread]}, blending);
    }
  });
  return values_;
}

double ShockSensor::Fraction(const Field& state, double least) {
  Blending(state);
  space_.ForEachElement([&](Slot slot, int /*thread*/) {
    ScalarReference value = values_.batch(slot.batch)[slot.lane];
    value = value > least ? 1 : 0;
  });
  double count = 0;
  SumOverMesh(space_, values_, absl::MakeSpan(&count, 1));
  return count / static_cast<double>(space_.mesh().size());
}

}  // namespace nsfr
