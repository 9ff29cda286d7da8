#include "operators/stage/discretization.h"

#include <utility>

#include "operators/stage/stage_plan.h"

namespace nsfr {

namespace {

// Room is made for so many at the start, so that a register never moves.
constexpr int kMostRegisters = 256;

}  // namespace

Discretization::Discretization(const Space& space, const Forcing& forcing,
                               bool relaxed)
    : space_(space),
      schedule_(space, forcing, PlanStage(space.element(), forcing, relaxed)),
      totals_(schedule_.Get<StepTotals>()),
      inspection_(schedule_.Get<Inspection>()) {
  registers_.reserve(kMostRegisters);
  Reserve(1);
}

void Discretization::Reserve(int count) {
  if (count > kMostRegisters) Defect("a solver wants too many registers");
  while (std::ssize(registers_) < count)
    registers_.push_back(space_.NewState());
}

void Discretization::EnableStiffness(const LevelWeights& weights) {
  inspection_.EnableStiffness(weights);
  if (rate_limits_ != nullptr) rate_limits_->EnableStiffness(weights);
}

void Discretization::MeasureRates(double time, Register state) {
  if (rate_limits_ == nullptr) return;
  schedule_.RunRhs({.registers = {&registers_[state], 1},
                    .time = time,
                    .measures_rates = true},
                   [](const Visit& /*visit*/) {});
}

void Discretization::Rhs(Field& u, double time, Field& rhs) {
  schedule_.workspace().faults.Clear();
  schedule_.RunRhs({.registers = {&u, 1}, .time = time, .rhs = &rhs},
                   [&](const Visit& visit) {
                     sums_.Combine(visit, {}, 1, StatesOf(rhs, visit.batch));
                   });
}

void Discretization::Evaluate(const Stage& stage) {
  if (stage.index == 0) schedule_.workspace().faults.Clear();
  const Task task = {
      .registers = absl::MakeSpan(registers_),
      .input = stage.input,
      .time = stage.time,
      .stage = &stage,
      .measures_rates = stage.last,
      .new_state = stage.result ? &registers_[*stage.result] : nullptr,
      .inspects = stage.last};
  if (stage.idle_levels == 0) return schedule_.RunStage(task);
  schedule_.RunPartialStage(task,
                            [&](const Visit& visit) { sums_.Run(visit); });
}

EntropySample Discretization::EntropyAlong(double gamma) {
  return entropy_.Sample(registers_[kStateRegister],
                         registers_[kDirectionRegister], gamma);
}

void Discretization::Advance(double gamma, Register target) {
  Field& result = registers_[target];
  schedule_.RunOnNewState(
      {.registers = absl::MakeSpan(registers_), .new_state = &result},
      [&](const Visit& visit) {
        if (!remainder_)
          return StepAlongDirection(space_, visit, gamma, result);
        space_.batch_kernels().advance(
            space_.element(), StatesOf(registers_[kStateRegister], visit.batch),
            StatesOf(*remainder_, visit.batch), gamma,
            StatesOf(registers_[kDirectionRegister], visit.batch),
            StatesOf(result, visit.batch));
      });
}

void Discretization::Adopt(Register result) {
  std::swap(registers_[kStateRegister], registers_[result]);
  if (remainder_) std::swap(*remainder_, registers_[kDirectionRegister]);
}

void Discretization::TakeState(bool limit, Register state, const char* name) {
  schedule_.RunOnNewState({.registers = absl::MakeSpan(registers_),
                           .new_state = &registers_[state],
                           .limits = limit,
                           .name = name},
                          [](const Visit& /*visit*/) {});
}

}  // namespace nsfr
