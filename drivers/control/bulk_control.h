// Sets the uniform force that holds source.bulk_velocity.
//
// Within an explicit step the force is constant. It is the drag of the step
// before, plus what makes up the missing momentum in one step. So the miss is
// of the second order in the step and does not add up, and a step takes one
// more global sum. The drag may change wholly within an implicit step, so there
// each right-hand side finds its own.
#ifndef NSFR_DRIVERS_CONTROL_BULK_CONTROL_H_
#define NSFR_DRIVERS_CONTROL_BULK_CONTROL_H_

#include <optional>

#include "absl/functional/function_ref.h"
#include "drivers/control/controller.h"
#include "operators/stage/discretization.h"
#include "operators/stage/source/bulk_force.h"

namespace nsfr {

// Every rank makes the same calls.
class BulkControl final : public Controller {
 public:
  BulkControl(const Space& space, Discretization& discretization,
              const Point& velocity);

  // An axis along which a flow is asked for, though walls close it.
  std::optional<int> BlockedAxis() const;

  // Adds to the state the uniform velocity that it lacks, at the same pressure.
  void AdjustInitialState() override;
  void Start() override;
  void Resume(const SavedValues& saved) override;
  void Save(SavedValues& saved) const override;
  absl::Status BeforeStep(const Stepper& stepper) override;
  absl::Status AfterStep(const Stepper& stepper) override;
  void AppendNames(std::vector<std::string>& names) const override;
  void AppendValues(std::vector<double>& row) const override;

  // Sets the force for a step of the `proposed` length, which may turn out
  // shorter.
  void SetForce(double proposed);
  // Finds the drag from the momentum that is missing after a step of this
  // length.
  void MeasureDrag(double taken);

  // For an implicit step. `evaluate` writes a right-hand side to the register
  // `rhs`, and is called twice: to find the drag, and with the force that meets
  // it.
  void HoldInRhs(Register rhs, absl::FunctionRef<void()> evaluate);
  // Counts the present force towards the step's mean.
  void CountStage(const Stage& stage);
  // Sets the force to zero.
  void Release() { pass_.set_force({}); }

  // The mean over the last step, on a unit of volume.
  const Point& force() const { return pass_.force(); }

 private:
  // The mean momentum that a register lacks, and its mean density.
  struct Deficit {
    Point momentum;
    double density;
  };
  Deficit DeficitOf(Register field);

  const Space& space_;
  Discretization& discretization_;
  BulkForce& pass_;
  Point velocity_;
  SourceKernels kernels_ = SelectKernels<SourceKernels>(space_.scheme());
  Field parts_ = space_.NewField(1, space_.element().variables);
  double volume_ = 0;
  Point drag_ = {};
  Point missing_ = {};
  double proposed_ = 0;
  // The weighted sum of an implicit step's forces, and that of the weights.
  Point impulse_ = {};
  double duration_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_BULK_CONTROL_H_
