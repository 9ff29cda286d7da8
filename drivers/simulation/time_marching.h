// Time steps by an explicit or an implicit Runge-Kutta method.
#ifndef NSFR_DRIVERS_SIMULATION_TIME_MARCHING_H_
#define NSFR_DRIVERS_SIMULATION_TIME_MARCHING_H_

#include <optional>

#include "drivers/case/problem.h"
#include "drivers/control/controllers.h"
#include "drivers/simulation/implicit_steps.h"
#include "drivers/simulation/marching.h"

namespace nsfr {

// The Marching of an unsteady case. Each Step() calls the controllers'
// BeforeStep(), has a Stepper take one time step of the FlowSystem, and calls
// their AfterStep(). See Marching for the order of calls.
class TimeMarching final : public Marching {
 public:
  // All the arguments must outlive this object. Only an implicit method uses
  // `plan`.
  TimeMarching(const Problem& problem, FlowSystem& system,
               const Controllers& controllers, const PreconditionerPlan& plan);

  // The stepper, which exists only after Start() or Resume().
  Stepper& stepper() { return *stepper_; }
  // The longest linearly stable step from the present state, whichever rule
  // chooses the steps. For an implicit method, the result is that of the
  // default explicit one. The call costs some fifty evaluations of du/dt, and
  // may change how later steps are chosen.
  double StabilityLimit();

  absl::Status Start() override;
  absl::Status Resume(const SavedValues& saved) override;
  absl::Status TakeNewState() override;
  absl::Status Step(double stop) override;
  bool Finished() const override;
  std::string Conclusion() const override;
  const StepperState& progress() const override { return stepper_->state(); }
  bool Reached(double time) const override { return stepper_->Reached(time); }
  double SnapshotTime() const override { return progress().time; }
  int64_t evaluations() const override;
  std::vector<std::string> ColumnNames() const override {
    return {"time", "dt", "gamma"};
  }
  void AppendValues(std::vector<double>& row) const override {
    row.insert(row.end(), {progress().time, progress().dt, progress().gamma});
  }
  void Summarize(pb::Summary& summary) const override;
  void Save(SavedValues& saved) const override;
  void ForgetMesh(SavedValues& saved) const override;
  std::vector<SavedField> SavedFields() override;

 private:
  void MakeStepper(const StepperState& state);

  const Problem& problem_;
  FlowSystem& system_;
  const Space& space_ = system_.discretization().space();
  const Controllers& controllers_;
  StepperOptions options_ = problem_.stepping;
  std::optional<ImplicitSteps> implicit_;
  std::optional<Stepper> stepper_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_TIME_MARCHING_H_
