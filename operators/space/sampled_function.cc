#include "operators/space/sampled_function.h"

#include <omp.h>

#include <array>
#include <utility>

namespace nsfr {

SampledFunction::SampledFunction(const PointFunction& function, int threads)
    : per_thread_(threads, function) {}

void SampledFunction::Add(Slot slot, std::vector<Point> points) {
  if (per_thread_[0].evaluate) targets_.push_back({slot, std::move(points)});
}

void SampledFunction::Update(double time, int lanes, Field& field) {
  if (targets_.empty() || time_ == time) return;
  time_ = time;
#pragma omp parallel for num_threads(per_thread_.size()) schedule(static)
  for (const Target& target : targets_) {
    const PointFunction& function = per_thread_[omp_get_thread_num()];
    double* out = field.batch(target.slot.batch) + target.slot.lane;
    for (const Point& point : target.points) {
      std::array<double, 5> values = {};
      function.evaluate(point, time, values.data());
      for (int c = 0; c < field.components(); ++c, out += lanes) {
        *out = values[c];
      }
    }
  }
  if (per_thread_[0].steady) targets_ = {};
}

}  // namespace nsfr
