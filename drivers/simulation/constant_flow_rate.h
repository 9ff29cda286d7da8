// The system that an implicit time step solves, at a constant flow rate if the
// case asks for one.
#ifndef NSFR_DRIVERS_SIMULATION_CONSTANT_FLOW_RATE_H_
#define NSFR_DRIVERS_SIMULATION_CONSTANT_FLOW_RATE_H_

#include "drivers/control/bulk_control.h"
#include "operators/solvers/implicit/implicit_flow.h"

namespace nsfr {

// An ImplicitFlow that, with source.bulk_velocity, adds to each right-hand side
// the body force that holds the flow rate. A step of any length then keeps that
// rate, and the force is as accurate in time as the flow. With no bulk velocity
// it is a plain ImplicitFlow. ImplicitSteps owns it, and Esdirk calls it.
class ConstantFlowRateSystem final : public ImplicitFlow {
 public:
  // `bulk` must outlive this object, or is null if the case has no bulk
  // velocity.
  ConstantFlowRateSystem(Discretization& discretization,
                         const PreconditionerPlan& plan,
                         const StiffnessWeights& weights, BulkControl* bulk)
      : ImplicitFlow(discretization, plan, weights), bulk_(bulk) {}

  void Rhs(double time, Register state, Register rhs) override {
    const auto evaluate = [&] { ImplicitFlow::Rhs(time, state, rhs); };
    if (bulk_ == nullptr || preparing_) return evaluate();
    bulk_->HoldInRhs(rhs, evaluate);
  }

  // Adds the stage's force to the mean over the step. Newton's method has
  // already set the force of every stage but the first, which is explicit.
  void BeforeStage(const Stage& stage) override {
    if (bulk_ == nullptr) return;
    if (stage.index == 0) Rhs(stage.time, stage.input, kDirectionRegister);
    bulk_->CountStage(stage);
  }

  // Builds the preconditioner without the force, which couples all the
  // elements.
  double Prepare(const Linearization& matrix) override {
    if (bulk_ != nullptr) bulk_->Release();
    preparing_ = true;
    const double cost = ImplicitFlow::Prepare(matrix);
    preparing_ = false;
    return cost;
  }

 private:
  BulkControl* bulk_;
  bool preparing_ = false;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_CONSTANT_FLOW_RATE_H_
