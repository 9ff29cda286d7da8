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

using Register = int;
inline constexpr Register kStateRegister = 0;      // u, the accepted state
inline constexpr Register kDirectionRegister = 1;  // d = dt sum(b_i k_i)

// target = sum(weight * source) + slope_weight * k. The target may be a source.
struct Combination {
  struct Term {
    Register source;
    double weight;
  };

  Register target;
  std::vector<Term> terms;
  double slope_weight;
};

// One evaluation k = f(time, input), and what to do with it.
struct Stage {
  int index;
  Register input;  // Never a target of this stage.
  double time;
  double weight;                     // dt b_i
  std::vector<Combination> updates;  // To be formed in this order.
  // The target that is a state: the next stage's input or, after the last
  // stage, u + d. A relaxed step's last stage has none.
  std::optional<Register> result;
  bool last;
  Register spare;                 // Free to overwrite where there is no result.
  std::optional<Register> error;  // The finished error estimate, if any.

  // A multirate step gives each part of the state a level, and `updates` are
  // those of level 0. These are those of levels 1, 2 and so on.
  std::vector<std::vector<Combination>> coarser = {};
  // How many of the last levels use no slope of this stage, and of the next.
  int idle_levels = 0;
  int next_idle_levels = 0;
};

// Sums over the stages of one step.
struct StageSums {
  double entropy_estimate = 0;    // e = dt sum(b_i <eta'(u_i), k_i>)
  double entropy_correction = 0;  // The same in the K seminorm.
  double error = 0;      // A norm of the error estimate, relative to u.
  bool limited = false;  // A limiter altered a stage or d.
  // A shock was captured, so the step need only make no entropy.
  bool captured = false;
  double captured_entropy = 0;  // The capturing's part of e; never positive.
};

// The entropy at u + gamma d. NaN where that state has none.
struct EntropySample {
  double change;  // eta(u + gamma d) - eta(u)
  double slope;   // Its derivative in gamma.
  double scale;   // The size of the terms of eta: round-off is relative to it.
  // In less than double precision, a change below this cannot be told from
  // none.
  double noise = 0;
};

struct StepLimits {
  double unit_cfl;  // The step at a CFL number of 1.
  double safe;      // A step that is linearly stable for every method.
};

class System {
 public:
  virtual ~System() = default;

  // Makes the registers below `count` exist, and keeps the state.
  virtual void Reserve(int count) = 0;

  virtual StepLimits Limits() = 0;

  virtual void Evaluate(const Stage& stage) = 0;

  // Follows the last stage. Fails if any stage was not physical.
  virtual absl::StatusOr<StageSums> Conclude() = 0;

  virtual EntropySample EntropyAlong(double gamma) = 0;

  // Forms u + gamma d in `target`.
  virtual void Advance(double gamma, Register target) = 0;

  // Whether the new state that was formed last, in `result`, is physical.
  virtual absl::Status Check(Register result) = 0;

  // Makes it the state, once it has passed that check.
  virtual void Adopt(Register result) = 0;

  // A cheap estimate of the longest step at which the method in use is linearly
  // stable, from the state or from a result that has just passed its check.
  virtual double StableStep(Register /*state*/) { return Limits().safe; }

  // That step from the state, measured, if the system can. It may take many
  // evaluations of f, and overwrite every register but the state.
  virtual std::optional<double> MeasureStableStep(double /*time*/) {
    return std::nullopt;
  }

  // A bound on the next step, under every rule but a fixed step.
  virtual double LongestStep() {
    return std::numeric_limits<double>::infinity();
  }

  // Says where the trouble is, for a failure that has no place of its own.
  virtual std::string LocateTrouble() { return ""; }
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_SYSTEM_H_
