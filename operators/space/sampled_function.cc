#include "operators/space/sampled_function.h"

#include <omp.h>

#include <utility>

#include "absl/container/fixed_array.h"

namespace nsfr {

SampledFunction::SampledFunction(const PointFunction& function, int threads)
    : per_thread_(threads, function) {}

void SampledFunction::Add(Slot slot, std::vector<Point> points) {
  if (per_thread_[0].evaluate) targets_.push_back({slot, std::move(points)});
}

void SampledFunction::AddNodes(const Space& space) {
  for (int batch = 0; batch < space.batches().count(); ++batch) {
    for (int lane = 0; lane < space.lanes(); ++lane)
      Add({batch, lane}, space.NodePoints({batch, lane}));
  }
}

void SampledFunction::Update(double time, int lanes, Field& field) {
  if (targets_.empty() || time_ == time) return;
  time_ = time;
#pragma omp parallel for num_threads(per_thread_.size()) schedule(static)
  for (const Target& target : targets_) {
    const PointFunction& function = per_thread_[omp_get_thread_num()];
    Scalars out = field.batch(target.slot.batch) + target.slot.lane;
    absl::FixedArray<double, 16> values(function.size);
    for (const Point& point : target.points) {
      function.evaluate(point, time, values.data());
      for (const double value : values) {
        out[0] = value;
        out += lanes;
      }
    }
  }
  if (per_thread_[0].steady) targets_ = {};
}

}  // namespace nsfr
