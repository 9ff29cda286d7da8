// The NSFR semidiscretization: its registers, and the sweeps that a time step
// is made of. Every rank must make the same calls.
#ifndef NSFR_OPERATORS_STAGE_DISCRETIZATION_H_
#define NSFR_OPERATORS_STAGE_DISCRETIZATION_H_

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "integrators/system.h"
#include "operators/pass/schedule.h"
#include "operators/stage/boundary/boundaries.h"
#include "operators/stage/entropy/entropy_along_step.h"
#include "operators/stage/inspection/inspection.h"
#include "operators/stage/inspection/rate_limits.h"
#include "operators/stage/update/runge_kutta_sums.h"
#include "operators/stage/update/step_totals.h"

namespace nsfr {

class Discretization {
 public:
  Discretization(const Space& space, const Forcing& forcing, bool relaxed);

  const Space& space() const { return space_; }
  Schedule& schedule() { return schedule_; }
  FieldStore& fields() { return schedule_.workspace().fields; }
  Boundaries& boundaries() { return schedule_.Get<Boundaries>(); }
  StepTotals& totals() { return totals_; }
  Inspection& inspection() { return inspection_; }

  // From now on, each inspection also finds the stiffness.
  void SeekStiffness(const LevelWeights& weights);
  // The field kMeasuredRates, or null if no pass has such a rate.
  const Field* measured_rates() const {
    return rate_limits_ != nullptr ? &rate_limits_->rates() : nullptr;
  }
  // Measures them outside a step, at the cost of a stage.
  void MeasureRates(double time, Register state = kStateRegister);

  // Makes the registers below `count` exist. At first the state alone does.
  void Reserve(int count);
  int registers() const { return static_cast<int>(registers_.size()); }
  Field& operator[](Register index) { return registers_[index]; }

  // Writes du/dt at the state `u` and this time to `rhs`, which must be another
  // array. It changes no register.
  void Rhs(Field& u, double time, Field& rhs);
  // Fails, and says where, if the last Rhs() met a state that is not physical.
  absl::Status CheckRhs() { return schedule_.workspace().faults.First(); }

  // A stage's result is limited if the scheme asks, and the last is inspected.
  void Evaluate(const Stage& stage);

  EntropySample EntropyAlong(double gamma);

  // Forms u + gamma d in `target`, then limits and inspects it. With a
  // remainder, it adds that too, and overwrites d.
  void Advance(double gamma, Register target);

  // Makes `result` the state, and leaves the old state in its place.
  void Adopt(Register result);

  // From now on, what each Advance() loses to rounding is added to the next, so
  // that changes below the round-off of the state still add up.
  void KeepRemainder() { remainder_ = space_.NewState(); }
  Field* remainder() { return remainder_ ? &*remainder_ : nullptr; }

  // Inspects a state that was written from outside, after limiting it if
  // `limit`.
  void TakeState(bool limit, Register state = kStateRegister,
                 const char* name = "the initial state");

 private:
  const Space& space_;
  Schedule schedule_;
  StepTotals& totals_;
  RungeKuttaSums& sums_ = schedule_.Get<RungeKuttaSums>();
  Inspection& inspection_;
  RateLimits* rate_limits_ = schedule_.workspace().Find<RateLimits>();
  EntropyAlongStep entropy_{space_};
  std::vector<Field> registers_;
  std::optional<Field> remainder_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_DISCRETIZATION_H_
