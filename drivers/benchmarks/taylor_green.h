// The case that every benchmark runs.
#ifndef NSFR_DRIVERS_BENCHMARKS_TAYLOR_GREEN_H_
#define NSFR_DRIVERS_BENCHMARKS_TAYLOR_GREEN_H_

#include <memory>
#include <string>
#include <vector>

#include "drivers/simulation/simulation.h"

namespace nsfr {

// Ranocha's flux with Lax-Friedrichs faces, in plain SSPRK3 steps, on one
// thread.
inline std::unique_ptr<Simulation> TaylorGreen(
    const std::vector<std::string>& overrides) {
  std::unique_ptr<Simulation> simulation =
      Simulation::Create(
          ReadCase("testdata/cases/benchmark.textproto", overrides).value(), {},
          1)
          .value();
  // The first step touches all memory.
  if (!simulation->Start().ok() || !simulation->stepper().Step(1).ok())
    std::abort();
  return simulation;
}

inline constexpr char kViscous[] =
    "physics={navier_stokes {reynolds: 1600 mach: 0.1}}";

}  // namespace nsfr

#endif  // NSFR_DRIVERS_BENCHMARKS_TAYLOR_GREEN_H_
