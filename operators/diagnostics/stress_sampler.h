// The eddy viscosity and the viscous stresses of a state, for the outputs. They
// follow from the scheme's own gradient.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_STRESS_SAMPLER_H_
#define NSFR_OPERATORS_DIAGNOSTICS_STRESS_SAMPLER_H_

#include <vector>

#include "absl/functional/function_ref.h"
#include "operators/pass/schedule.h"
#include "operators/stage/viscous/viscous_pass.h"

namespace nsfr {

// Runs the passes up to the gradient, and hands each batch's stresses to the
// caller. The equation must be viscous and have a momentum, and `schedule` must
// outlive this object. Every rank must make the same calls.
class StressSampler {
 public:
  using Use =
      absl::FunctionRef<void(const Visit& visit, Nodal<const Eddies> eddies,
                             Nodal<const Stresses> stresses)>;

  explicit StressSampler(Schedule& schedule)
      : schedule_(schedule),
        pass_(schedule.Get<ViscousPass>()),
        stresses_(schedule.workspace().space),
        sweeps_(schedule.Leading<ViscousPass>(
            std::vector(schedule.workspace().space.batches().count(), true))) {}

  // Calls `use` for each batch, on any thread. `eddies` is the kinematic eddy
  // viscosity, or empty if the case has none. `stresses` are the eddy
  // viscosity's if `modelled`, or else the molecular ones.
  void Sample(Field& state, double time, bool modelled, Use use) {
    schedule_.Run(
        sweeps_,
        {.registers = {&state, 1}, .time = time, .gradient_only = true},
        [&](const Visit& visit) {
          pass_.FindStresses(visit, modelled, stresses_[visit.thread]);
          use(visit, pass_.KinematicEddies(visit), stresses_[visit.thread]);
        });
  }

 private:
  Schedule& schedule_;
  ViscousPass& pass_;
  Scratch<Nodal<Stresses>> stresses_;
  Schedule::Sweeps sweeps_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_STRESS_SAMPLER_H_
