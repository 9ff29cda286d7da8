// An implicit Runge-Kutta method applied to the flow, and its part of a
// checkpoint.
#ifndef NSFR_DRIVERS_SIMULATION_IMPLICIT_STEPS_H_
#define NSFR_DRIVERS_SIMULATION_IMPLICIT_STEPS_H_

#include "drivers/checkpoint/saved_values.h"
#include "drivers/simulation/constant_flow_rate.h"
#include "integrators/esdirk.h"
#include "operators/solvers/stepping/flow_system.h"
#include "operators/solvers/stepping/stiffness.h"

namespace nsfr {

// Owns an ESDIRK method and the system that it solves. TimeMarching has one if
// time.method is implicit, and gives method() to its Stepper.
class ImplicitSteps {
 public:
  // All the arguments but `tableau` must outlive this object. `relaxed` says
  // whether the steps use relaxation Runge-Kutta. `bulk` is null if the case
  // has no bulk velocity.
  ImplicitSteps(const Space& space, FlowSystem& system,
                const PreconditionerPlan& plan, const ImplicitTableau& tableau,
                bool relaxed, BulkControl* bulk)
      : system_(system),
        flow_(system.discretization(), plan,
              VonNeumannWeights(space.scheme(), Ssprk3()), bulk),
        method_(system, flow_, tableau, relaxed) {}

  ImplicitMethod& method() { return method_; }

  // The evaluations of du/dt for Newton's method and the preconditioner, which
  // the stepper does not count.
  int64_t evaluations() const { return flow_.evaluations(); }

  // The state about which the preconditioner was linearized, for a checkpoint.
  SavedField saved_field() {
    return {"linearized_state",
            &system_.discretization()[method_.linearized()]};
  }
  // Saves the age of the preconditioner.
  void Save(SavedValues& saved) const {
    const PreconditionerAge& age = method_.age();
    saved.Set("implicit/preconditioner_time", age.time);
    saved.Set("implicit/preconditioner_weight", age.weight);
    saved.Set("implicit/fresh_iterations", age.fresh_iterations);
    saved.Set("implicit/extra_iterations", age.extra_iterations);
  }
  // Rebuilds the preconditioner that was in use at Save(). Restore
  // saved_field() first.
  void Resume(const SavedValues& saved) {
    method_.Resume({saved.Real("implicit/preconditioner_time"),
                    saved.Real("implicit/preconditioner_weight"),
                    saved.Integer("implicit/fresh_iterations"),
                    saved.Integer("implicit/extra_iterations")});
  }

 private:
  FlowSystem& system_;
  ConstantFlowRateSystem flow_;
  Esdirk method_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_IMPLICIT_STEPS_H_
