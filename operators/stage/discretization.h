// The NSFR semidiscretization: its registers (arrays of the size of the state),
// and the sweeps over the mesh that make up a time step. Every rank must make
// the same calls.
//
// A step calls Evaluate() for each stage and then totals().Conclude(). A
// relaxed step goes on to find gamma with EntropyAlong(), and calls Advance().
// If inspection().Conclude() succeeds, Adopt() accepts the result.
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
  // `space` must outlive this object. `relaxed` says whether the steps use
  // relaxation Runge-Kutta, which needs an estimate of the change in entropy.
  Discretization(const Space& space, const Forcing& forcing, bool relaxed);

  const Space& space() const { return space_; }
  Schedule& schedule() { return schedule_; }
  FieldStore& fields() { return schedule_.workspace().fields; }
  Boundaries& boundaries() { return schedule_.Get<Boundaries>(); }
  StepTotals& totals() { return totals_; }
  Inspection& inspection() { return inspection_; }

  // Makes each later inspection also find the stiffness, the inverse of the
  // longest stable step.
  void EnableStiffness(const LevelWeights& weights);
  // The field kMeasuredRates, or null if no pass has such a rate.
  const Field* measured_rates() const {
    return rate_limits_ != nullptr ? &rate_limits_->rates() : nullptr;
  }
  // Updates measured_rates() outside a step, at the cost of one stage.
  void MeasureRates(double time, Register state = kStateRegister);

  // Allocates the registers below `count`. At first only kStateRegister exists.
  void Reserve(int count);
  int registers() const { return static_cast<int>(registers_.size()); }
  Field& operator[](Register index) { return registers_[index]; }

  // Writes du/dt at the state `u` and this time to `rhs`, which must be another
  // array. It changes no register.
  void Rhs(Field& u, double time, Field& rhs);
  // Fails, and says where, if the last Rhs() met a state that is not physical.
  absl::Status CheckRhs() { return schedule_.workspace().faults.First(); }

  // Runs one Runge-Kutta stage. Its result is limited if the scheme has a
  // limiter, and the last stage's result is also inspected.
  void Evaluate(const Stage& stage);

  // The change in entropy from u to u + gamma d, where u is kStateRegister and
  // d is kDirectionRegister.
  EntropySample EntropyAlong(double gamma);

  // Forms u + gamma d in `target`, then limits and inspects it. After
  // EnableCompensatedSummation() it adds the remainder too, and overwrites d.
  void Advance(double gamma, Register target);

  // Makes `result` the state, and leaves the old state in its place.
  void Adopt(Register result);

  // Turns on compensated summation: what each Advance() loses to rounding is
  // added to the next, so changes below the state's round-off still add up.
  void EnableCompensatedSummation() { remainder_ = space_.NewState(); }
  Field* remainder() { return remainder_ ? &*remainder_ : nullptr; }

  // Inspects a register that the caller has written, after limiting it if
  // `limit`. `name` is what an error message calls the state.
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
