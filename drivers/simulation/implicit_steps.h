// An implicit Runge-Kutta method wired to the flow, and its part of a
// checkpoint.
#ifndef NSFR_DRIVERS_SIMULATION_IMPLICIT_STEPS_H_
#define NSFR_DRIVERS_SIMULATION_IMPLICIT_STEPS_H_

#include "drivers/checkpoint/checkpoint_header.pb.h"
#include "drivers/simulation/held_flow.h"
#include "integrators/esdirk.h"
#include "operators/solvers/stepping/flow_system.h"
#include "operators/solvers/stepping/stiffness.h"

namespace nsfr {

class ImplicitSteps {
 public:
  ImplicitSteps(const Space& space, FlowSystem& system,
                const PreconditionerPlan& plan, const ImplicitTableau& tableau,
                bool relaxed, BulkControl* bulk)
      : system_(system),
        flow_(system.discretization(), plan,
              WeighStiffness(space.scheme(), Ssprk3()), bulk),
        method_(system, flow_, tableau, relaxed) {}

  ImplicitMethod& method() { return method_; }

  // Beyond those that the stepper counts.
  int64_t evaluations() const { return flow_.evaluations(); }

  SavedField saved_field() {
    return {"linearized_state",
            &system_.discretization()[method_.linearized()]};
  }

  void Save(pb::CheckpointHeader& header) const {
    const PreconditionerAge& age = method_.age();
    header.set_preconditioner_time(age.time);
    header.set_preconditioner_weight(age.weight);
    header.set_fresh_iterations(age.fresh_iterations);
    header.set_extra_iterations(age.extra_iterations);
  }

  // After the saved field has been restored.
  void Resume(const pb::CheckpointHeader& header) {
    method_.Resume({header.preconditioner_time(),
                    header.preconditioner_weight(), header.fresh_iterations(),
                    header.extra_iterations()});
  }

 private:
  FlowSystem& system_;
  HeldFlow flow_;
  Esdirk method_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_IMPLICIT_STEPS_H_
