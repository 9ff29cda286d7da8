// Helpers for registering benchmarks with Google Benchmark.
#ifndef NSFR_DRIVERS_BENCHMARKS_REGISTER_H_
#define NSFR_DRIVERS_BENCHMARKS_REGISTER_H_

#include <functional>
#include <string>

#include "benchmark/benchmark.h"
#include "operators/simd/simd.h"

namespace nsfr {

// Registers `body` as TARGET/NAME, to be run on the SIMD target `target`.
inline void AddBenchmark(const std::string& target, const std::string& name,
                         const std::function<void(benchmark::State&)>& body) {
  benchmark::RegisterBenchmark((target + "/" + name).c_str(),
                               [=](benchmark::State& state) {
                                 UseSimdTarget(target).IgnoreError();
                                 body(state);
                               })
      ->UseRealTime()
      ->Unit(benchmark::kMicrosecond);
}

// A counter that reports the seconds per item, if each iteration handles
// `count` items.
inline benchmark::Counter TimeForEach(double count) {
  return {count, benchmark::Counter::kIsIterationInvariantRate |
                     benchmark::Counter::kInvert};
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_BENCHMARKS_REGISTER_H_
