// What a time integrator needs from du/dt = f(t, u).
//
// A system owns numbered registers, each the size of the state. The integrator
// never touches their values: it says which sums to form, so that a system can
// form them in the same sweep that evaluates f.
#ifndef NSFR_INTEGRATORS_SYSTEM_H_
#define NSFR_INTEGRATORS_SYSTEM_H_

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace nsfr {

// The index of one of a system's state-sized vectors.
using Register = int;
inline constexpr Register kStateRegister = 0;      // u, the accepted state
inline constexpr Register kDirectionRegister = 1;  // d = dt sum(b_i k_i)

// The linear combination target = sum(weight * source) + slope_weight * k,
// where k is the stage's right-hand side. The target may be a source.
struct Combination {
  struct Term {
    Register source;
    double weight;
  };

  Register target;
  std::vector<Term> terms;
  double slope_weight;
};

// One Runge-Kutta stage: the evaluation k = f(time, input), and the linear
// combinations to form from k.
struct Stage {
  int index;       // The stage's number within the step, from 0.
  Register input;  // Never a target of this stage.
  double time;
  double weight;                     // dt b_i
  std::vector<Combination> updates;  // To be formed in this order.
  // The target that is a state: the next stage's input or, after the last
  // stage, u + d. A relaxed step's last stage has none.
  std::optional<Register> result;
  bool last;  // Whether this is the step's last stage.
  // A register that is free to overwrite if the stage has no result.
  Register spare;
  // The register that holds the finished error estimate after this stage, if
  // any does.
  std::optional<Register> error;

  // The updates of levels 1, 2 and so on. A multirate step gives each part of
  // the state a level, and `updates` are those of level 0.
  std::vector<std::vector<Combination>> coarser = {};
  // How many of the coarsest levels do not need the right-hand side of this
  // stage, and how many do not need that of the next.
  int idle_levels = 0;
  int next_idle_levels = 0;
};

// Sums over the stages of one step.
struct StageSums {
  // The stages' estimate of the change in entropy:
  //   e = dt sum(b_i <eta'(u_i), k_i>).
  double entropy_estimate = 0;
  // The sum dt sum(b_i v_i^T K k_i), for the entropy variables v and the
  // correction matrix K of flux reconstruction; see docs/method.md.
  double entropy_correction = 0;
  double error = 0;      // A norm of the error estimate, relative to u.
  bool limited = false;  // A limiter altered a stage or d.
  // Whether shock capturing acted. Relaxation then asks only that the step
  // produce no entropy.
  bool captured = false;
  double captured_entropy = 0;  // The capturing's part of e; never positive.
};

// The entropy at u + gamma d. The change is NaN where that state has none.
struct EntropySample {
  double change;  // eta(u + gamma d) - eta(u)
  double slope;   // The derivative of `change` in gamma.
  double scale;   // The size of the terms of eta: round-off is relative to it.
  // The least change that can be told from none, in less than double precision.
  double noise = 0;
};

struct StepLimits {
  double unit_cfl;  // The step at a CFL number of 1.
  double safe;      // A step that is linearly stable for every method.
};

// The equation that a Stepper advances. OdeSystem is a small example, and
// FlowSystem is the flow solver's. After one call of Reserve(), an attempt at a
// step calls, in this order:
//
//   1. Evaluate(), for each stage
//   2. Conclude()
//   3. EntropyAlong(), any number of times, if the step is relaxed
//   4. Advance(), if the step is relaxed or compensated
//   5. Check()
//   6. Adopt()
//
// An attempt may be abandoned at any point before Adopt(), so no other call may
// change the state. A distributed system must return the same values on every
// rank.
class System {
 public:
  virtual ~System() = default;

  // Makes the registers below `count` exist, and keeps the state.
  virtual void Reserve(int count) = 0;

  // The reference step sizes at the present state.
  virtual StepLimits Limits() = 0;

  // Evaluates the stage's right-hand side, forms its updates, and adds to the
  // StageSums. Stage 0 starts those sums anew.
  virtual void Evaluate(const Stage& stage) = 0;

  // Returns the step's sums, after its last stage. Fails if any stage was not
  // physical.
  virtual absl::StatusOr<StageSums> Conclude() = 0;

  // Samples the entropy at u + gamma d, for the root finder of relaxation.
  virtual EntropySample EntropyAlong(double gamma) = 0;

  // Forms u + gamma d in `target`.
  virtual void Advance(double gamma, Register target) = 0;

  // Fails if the new state that was formed last, in `result`, is not physical.
  virtual absl::Status Check(Register result) = 0;

  // Accepts the step: `result`, which has passed Check(), becomes the state.
  virtual void Adopt(Register result) = 0;

  // A cheap estimate of the longest step at which the method in use is linearly
  // stable, from the state or from a result that has just passed its check.
  virtual double StableStep(Register /*state*/) { return Limits().safe; }

  // Measures the longest linearly stable step from the state, or returns
  // nothing if the system cannot. It may take many evaluations of f, and
  // overwrite every register but the state.
  virtual std::optional<double> MeasureStableStep(double /*time*/) {
    return std::nullopt;
  }

  // A bound on the next step, under every rule but a fixed step.
  virtual double LongestStep() {
    return std::numeric_limits<double>::infinity();
  }

  // Describes where in the domain a failure probably arose, for an error
  // message that has no location of its own. The result may be empty.
  virtual std::string LocateTrouble() { return ""; }
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_SYSTEM_H_
