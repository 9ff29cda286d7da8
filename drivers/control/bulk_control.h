// Sets the uniform body force that holds source.bulk_velocity, as in a channel
// flow at a constant flow rate.
#ifndef NSFR_DRIVERS_CONTROL_BULK_CONTROL_H_
#define NSFR_DRIVERS_CONTROL_BULK_CONTROL_H_

#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "drivers/control/controller.h"
#include "operators/stage/discretization.h"
#include "operators/stage/source/bulk_force.h"

namespace nsfr {

// Within an explicit step the force is constant: the drag of the step before,
// plus what restores the missing momentum in one step. The error in the flow
// rate is thus of second order in the step and does not accumulate, at the cost
// of one more global sum in each step. The drag may change wholly within an
// implicit step, so there ConstantFlowRateSystem has each right-hand side find
// its own force. The force has no part along a direction that walls close.
//
// Every rank must make the same calls.
class BulkControl final : public Controller {
 public:
  // `space` and `discretization` must outlive the controller, and the plan must
  // have the pass BulkForce. `velocity` is the mass-weighted mean to hold.
  BulkControl(const Space& space, Discretization& discretization,
              const Point& velocity);

  // An axis along which the case asks for a mean flow although walls close it,
  // if there is one.
  std::optional<int> BlockedAxis() const;

  // Adds a uniform velocity to the state, at constant pressure, so that it has
  // the bulk velocity.
  void AdjustInitialState() override;
  void Start() override;
  void Resume(const SavedValues& saved) override;
  const char* MemoryInRhs() const override {
    return "the force of source.bulk_velocity";
  }
  void Save(SavedValues& saved) const override;
  absl::Status BeforeStep(const Stepper& stepper) override;
  absl::Status AfterStep(const Stepper& stepper) override;
  void AppendNames(std::vector<std::string>& names) const override;
  void AppendValues(std::vector<double>& row) const override;

  // Sets the force for a step of the `proposed` length, which may turn out
  // shorter.
  void SetForce(double proposed);
  // Updates the drag from the momentum balance of a step of length `taken`.
  void MeasureDrag(double taken);

  // Evaluates a right-hand side of an implicit step with the force that holds
  // the flow rate. `evaluate` must write du/dt to the register `rhs`. It is
  // called twice: to find the drag, and then with the force that balances it.
  void HoldInRhs(Register rhs, absl::FunctionRef<void()> evaluate);
  // Adds the present force, with the stage's weight, to the mean over an
  // implicit step.
  void CountStage(const Stage& stage);
  // Sets the force to zero.
  void Release() { pass_.set_force({}); }

  // The force per unit volume. Between steps, it is the mean over the last one.
  const Point& force() const { return pass_.force(); }

 private:
  // The mean momentum that a register lacks, and its mean density.
  struct Deficit {
    Point momentum;
    double density;
  };
  Deficit DeficitOf(Register field);
  // A vector without its parts along the directions that walls close.
  Point OpenPart(Point vector) const;

  const Space& space_;
  Discretization& discretization_;
  BulkForce& pass_;
  Point velocity_;
  SourceKernels kernels_ = SelectKernels<SourceKernels>(space_.scheme());
  Field parts_ = space_.NewField(1, space_.element().variables);
  double volume_ = 0;
  std::vector<Point> closed_;  // Unit vectors along those directions.
  Point drag_ = {};
  Point missing_ = {};
  double proposed_ = 0;
  // The weighted sum of an implicit step's forces, and that of the weights.
  Point impulse_ = {};
  double duration_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_BULK_CONTROL_H_
