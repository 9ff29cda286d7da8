// The stages of one Runge-Kutta step, in as few registers as the tableau
// allows.
#ifndef NSFR_INTEGRATORS_RUNGE_KUTTA_H_
#define NSFR_INTEGRATORS_RUNGE_KUTTA_H_

#include <vector>

#include "integrators/step_times.h"
#include "integrators/system.h"
#include "integrators/tableau.h"

namespace nsfr {

// Where each stage is a combination of u, the stage before and the direction so
// far, as in every built-in method, a step takes four registers, and one more
// to estimate its error. Any other tableau keeps its right-hand sides as well.
class RungeKutta {
 public:
  // A relaxed step ends with the direction d, any other with u + d. The
  // `coarser` levels of a multirate step are paired with `tableau`.
  RungeKutta(const Tableau& tableau, bool relaxed, bool estimate_error,
             const std::vector<Tableau>& coarser = {});

  int registers() const { return registers_; }

  // Holds u + d after an unrelaxed step, and is free after a relaxed one.
  Register result() const { return plan_.back().spare; }

  void EvaluateStages(System& system, const StepTimes& times);

 private:
  std::vector<Stage> plan_;  // For a step from time 0 to 1.
  std::vector<Stage> scaled_;
  int registers_;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_RUNGE_KUTTA_H_
