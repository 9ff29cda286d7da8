// The system that an implicit step solves. With source.bulk_velocity, each of
// its right-hand sides has the force that holds the flow rate, so a step of any
// length keeps that rate, and the force is as accurate in time as the flow.
#ifndef NSFR_DRIVERS_SIMULATION_HELD_FLOW_H_
#define NSFR_DRIVERS_SIMULATION_HELD_FLOW_H_

#include "drivers/control/bulk_control.h"
#include "operators/solvers/implicit/implicit_flow.h"

namespace nsfr {

class HeldFlow final : public ImplicitFlow {
 public:
  // `bulk` is null if the case has no bulk velocity.
  HeldFlow(Discretization& discretization, const PreconditionerPlan& plan,
           const StiffnessWeights& weights, BulkControl* bulk)
      : ImplicitFlow(discretization, plan, weights), bulk_(bulk) {}

  void Rhs(double time, Register state, Register rhs) override {
    const auto evaluate = [&] { ImplicitFlow::Rhs(time, state, rhs); };
    if (bulk_ == nullptr || preparing_) return evaluate();
    bulk_->HoldInRhs(rhs, evaluate);
  }

  // Newton's method has left the force of each stage but the first.
  void BeforeStage(const Stage& stage) override {
    if (bulk_ == nullptr) return;
    if (stage.index == 0) Rhs(stage.time, stage.input, kDirectionRegister);
    bulk_->CountStage(stage);
  }

  // The force couples all the elements, so the preconditioner leaves it out.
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

#endif  // NSFR_DRIVERS_SIMULATION_HELD_FLOW_H_
