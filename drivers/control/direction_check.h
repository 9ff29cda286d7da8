// The controller that refuses a wall's velocity that is not tangent, and an
// inlet's direction that does not point inwards.
#ifndef NSFR_DRIVERS_CONTROL_DIRECTION_CHECK_H_
#define NSFR_DRIVERS_CONTROL_DIRECTION_CHECK_H_

#include "drivers/case/problem.h"
#include "drivers/control/controller.h"
#include "operators/solvers/stepping/flow_system.h"

namespace nsfr {

class DirectionCheck final : public Controller {
 public:
  DirectionCheck(const Problem& problem, FlowSystem& system)
      : problem_(problem), system_(system) {}

  // Sets, from the flow's wave speed, the speed below which a velocity counts
  // as round-off.
  void Start() override;
  void Resume(const SavedValues& /*saved*/) override { Start(); }
  // Checks the directions at `start` and, if they change with time, at a few
  // later times.
  absl::Status Check(double start) override;
  // Checks the directions at the new time, if they change with time.
  absl::Status AfterStep(const Stepper& stepper) override;

 private:
  absl::Status At(double time);

  const Problem& problem_;
  FlowSystem& system_;
  Boundaries& boundaries_ = system_.discretization().boundaries();
  double negligible_speed_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_DIRECTION_CHECK_H_
