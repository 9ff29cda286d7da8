// The stages of one step of an ESDIRK method: a singly diagonally implicit
// Runge-Kutta method with an explicit first stage.
//
// The update is formed from right-hand sides that are evaluated at the solved
// stages, and not from the stage equations. So conservation and the entropy
// balance hold to round-off, however far Newton's method has converged.
#ifndef NSFR_INTEGRATORS_ESDIRK_H_
#define NSFR_INTEGRATORS_ESDIRK_H_

#include <cstdint>
#include <vector>

#include "integrators/implicit_method.h"
#include "integrators/implicit_tableau.h"
#include "integrators/newton.h"

namespace nsfr {

// The history of a preconditioner, which serves many steps. With the state at
// which the preconditioner was built, this is enough to rebuild it, so that a
// restarted run continues exactly.
struct PreconditionerAge {
  // The time at which the preconditioner was built.
  double time = 0;
  // The h of its matrix I - h J, or 0 if there is no preconditioner yet.
  double weight = 0;
  // The GMRES iterations of the step for which it was built.
  int64_t fresh_iterations = 0;
  // The iterations beyond fresh_iterations, summed over all later steps.
  int64_t extra_iterations = 0;
};

// Solves each implicit stage by a Jacobian-free Newton-Krylov method. Construct
// one and give it to a Stepper, which calls EvaluateStages().
//
// The preconditioner is rebuilt when the step has changed by more than a factor
// of 2, when its extra iterations have cost as much as a rebuild, or when a
// stage fails with an old one.
class Esdirk final : public ImplicitMethod {
 public:
  // `system` and `implicit` must be the same equation, share their registers
  // and outlive the method. If `relaxed`, a step ends with the direction d, and
  // otherwise with u + d in result().
  Esdirk(System& system, ImplicitSystem& implicit, ImplicitTableau tableau,
         bool relaxed);

  // How many registers to allow for the method in an estimate of memory.
  static int Registers(const ImplicitTableau& tableau) {
    return Newton::kRegisters + tableau.lower.stages() + 6;
  }

  const PreconditionerAge& age() const { return age_; }
  // The register that holds the state at which the preconditioner was built. A
  // checkpoint must save it, and age().
  Register linearized() const { return linearized_; }

  // Rebuilds the preconditioner of a saved run. Restore the register
  // linearized() first.
  void Resume(const PreconditionerAge& age);

  Register result() const override { return known_; }
  absl::Status EvaluateStages(const StepTimes& times, double error) override;

 private:
  bool IsStale(double weight) const;
  void Prepare();
  absl::Status TryStages(const StepTimes& times, double error);
  double Abscissa(int stage) const;
  void Evaluate(int index, const StepTimes& times);

  System& system_;
  ImplicitSystem& implicit_;
  ImplicitTableau tableau_;
  bool relaxed_;
  Newton newton_{implicit_};
  Register known_ = implicit_.NewRegister();
  Register unknown_ = implicit_.NewRegister();
  Register error_ = implicit_.NewRegister();
  Register linearized_ = implicit_.NewRegister();
  std::vector<Register> stage_rhs_;
  PreconditionerAge age_;
  double preparation_cost_ = 0;
  std::vector<Combination::Term> terms_;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_ESDIRK_H_
