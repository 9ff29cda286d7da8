// Lets the non-reflecting outlets follow the flow from step to step.
#ifndef NSFR_DRIVERS_CONTROL_OUTLET_BASELINES_H_
#define NSFR_DRIVERS_CONTROL_OUTLET_BASELINES_H_

#include "drivers/control/controller.h"
#include "operators/solvers/stepping/flow_system.h"
#include "operators/stage/outlets/non_reflecting_outlets.h"

namespace nsfr {

// The outlets' memory is a saved field, so this controller saves nothing.
class OutletBaselines final : public Controller {
 public:
  OutletBaselines(FlowSystem& system, NonReflectingOutlets& outlets)
      : system_(system), outlets_(outlets) {}

  // Other controllers may want du/dt when they start, so this comes earlier.
  void AdjustInitialState() override { outlets_.Start(system_.state()); }

  void FollowReplacement(const Field& before) override {
    outlets_.Shift(before, system_.state());
  }
  const char* MemoryInRhs() const override {
    return "the baseline of the non-reflecting outlet";
  }

  absl::Status AfterStep(const Stepper& stepper) override {
    outlets_.Follow(system_.state(),
                    stepper.state().gamma * stepper.state().dt);
    return absl::OkStatus();
  }

 private:
  FlowSystem& system_;
  NonReflectingOutlets& outlets_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_OUTLET_BASELINES_H_
