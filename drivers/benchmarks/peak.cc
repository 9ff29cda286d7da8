#include "drivers/benchmarks/peak.h"

#include "benchmark/benchmark.h"
#include "drivers/benchmarks/register.h"
#include "mesh/storage/field.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "drivers/benchmarks/peak.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

void MultiplyAdd(benchmark::State& state) {
  constexpr int kChains = 12;  // Enough to hide the latency on any core.
  constexpr int kRounds = 10000;
  // With DoNotOptimize() in place of volatile, GCC 12 drops the store.
  volatile double seed = 0.5;
  const Real factor = Splat(seed);
  for ([[maybe_unused]] auto iteration : state) {
    auto chains =
        Generate<kChains>([&](int i) NSFR_INLINE { return Splat(seed + i); });
    for (int round = 0; round < kRounds; ++round) {
      Unrolled<kChains>(
          [&](int i) NSFR_INLINE { chains[i] = chains[i] * factor + factor; });
    }
    // Each chain tends to 1.
    if (hn::GetLane(Dot(chains, chains).lanes) != kChains)
      state.SkipWithError("the chains have the wrong sum");
  }
  state.counters["flops"] = {2.0 * kChains * kRounds * kLanes,
                             benchmark::Counter::kIsIterationInvariantRate};
}

// a += b, on arrays far larger than the caches.
void Stream(benchmark::State& state) {
  constexpr int kVectors = (128 << 20) / sizeof(Real);
  Field a(1, kVectors, 1, {kLanes});
  Field b(1, kVectors, 1, {kLanes});
  Fill(a.batch(0), a.batch_size(), 0.0);
  Fill(b.batch(0), b.batch_size(), 1.0);
  for ([[maybe_unused]] auto iteration : state) {
    Real* sum = Reals(a.batch(0));
    const Real* term = Reals(b.batch(0));
    for (int i = 0; i < kVectors; ++i) sum[i] += term[i];
    benchmark::ClobberMemory();
  }
  state.counters["bytes"] = {3.0 * kVectors * sizeof(Real),
                             benchmark::Counter::kIsIterationInvariantRate};
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {

HWY_EXPORT(MultiplyAdd);
HWY_EXPORT(Stream);

void RegisterPeaks(const std::string& target) {
  AddBenchmark(target, "peak/fma", [](benchmark::State& state) {
    HWY_DYNAMIC_DISPATCH(MultiplyAdd)(state);
  });
  AddBenchmark(target, "peak/bandwidth", [](benchmark::State& state) {
    HWY_DYNAMIC_DISPATCH(Stream)(state);
  });
}

}  // namespace nsfr
#endif  // HWY_ONCE
