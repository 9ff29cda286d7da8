// The Taylor-Green vortex, which is the case that most benchmarks run.
#ifndef NSFR_DRIVERS_BENCHMARKS_TAYLOR_GREEN_H_
#define NSFR_DRIVERS_BENCHMARKS_TAYLOR_GREEN_H_

#include <memory>
#include <string>
#include <vector>

#include "drivers/simulation/simulation.h"

namespace nsfr {

// Creates a simulation of the case at `path` on one thread, and takes its first
// step, which touches all its memory. Aborts on any failure.
inline std::unique_ptr<Simulation> Started(
    const char* path, const std::vector<std::string>& overrides) {
  std::unique_ptr<Simulation> simulation =
      Simulation::Create(ReadCase(path, overrides).value(), {}, 1).value();
  if (!simulation->Start().ok() ||
      !simulation->in_time()->stepper().Step(1).ok())
    std::abort();
  return simulation;
}

// The Taylor-Green vortex after its first step. Unless overridden, it uses
// Ranocha's flux, Lax-Friedrichs dissipation and plain SSPRK3 steps.
inline std::unique_ptr<Simulation> TaylorGreen(
    const std::vector<std::string>& overrides) {
  return Started("testdata/cases/benchmark.textproto", overrides);
}

// The override that switches TaylorGreen() to the Navier-Stokes equations.
inline constexpr char kViscous[] =
    "physics={navier_stokes {reynolds: 1600 mach: 0.1}}";

}  // namespace nsfr

#endif  // NSFR_DRIVERS_BENCHMARKS_TAYLOR_GREEN_H_
