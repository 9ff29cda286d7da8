// The stages of one explicit Runge-Kutta step, in as few registers as the
// tableau allows.
#ifndef NSFR_INTEGRATORS_RUNGE_KUTTA_H_
#define NSFR_INTEGRATORS_RUNGE_KUTTA_H_

#include <vector>

#include "integrators/step_times.h"
#include "integrators/system.h"
#include "integrators/tableau.h"

namespace nsfr {

// Turns a Butcher tableau into the Stages that a System evaluates. Call
// System::Reserve(registers()) once, and then EvaluateStages() and
// System::Conclude() for each step. Stepper does all of this.
//
// Where each stage is a combination of u, the stage before and the direction so
// far, as in every built-in method, a step takes four registers, and one more
// to estimate its error. Any other tableau stores its right-hand sides as well.
class RungeKutta {
 public:
  // If `relaxed`, a step ends with d in kDirectionRegister, and otherwise with
  // u + d in result(). For a multirate step, `tableau` is the method of level
  // 0, and `coarser` has those of the other levels; see paired.h.
  RungeKutta(const Tableau& tableau, bool relaxed, bool estimate_error,
             const std::vector<Tableau>& coarser = {});

  // How many registers a step needs, the state included.
  int registers() const { return registers_; }

  // The register that holds u + d after an unrelaxed step. After a relaxed step
  // it is free.
  Register result() const { return plan_.back().spare; }

  // Calls system.Evaluate() for each stage in turn. The state u is unchanged.
  void EvaluateStages(System& system, const StepTimes& times);

 private:
  std::vector<Stage> plan_;  // For a step from time 0 to 1.
  std::vector<Stage> scaled_;
  int registers_;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_RUNGE_KUTTA_H_
