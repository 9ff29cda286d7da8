// Every benchmark, on every SIMD target of this machine.
#include "benchmark/benchmark.h"
#include "drivers/benchmarks/passes.h"
#include "drivers/benchmarks/peak.h"
#include "drivers/benchmarks/steps.h"
#include "drivers/benchmarks/studies.h"
#include "operators/simd/simd.h"

int main(int argc, char** argv) {
  for (const std::string& target : nsfr::SimdTargets()) {
    nsfr::RegisterPeaks(target);
    nsfr::RegisterPasses(target);
    nsfr::RegisterSteps(target);
    nsfr::RegisterStudies(target);
  }
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
