// The stages of one step of an ESDIRK method.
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

// A preconditioner serves many steps. With the state at which it was made, this
// is enough to make it again, so that a run continues exactly.
struct PreconditionerAge {
  double time = 0;
  double weight = 0;             // 0 if there is none yet.
  int64_t fresh_iterations = 0;  // Of GMRES, in its first step.
  int64_t extra_iterations = 0;  // Beyond that many, in all its later steps.
};

class Esdirk final : public ImplicitMethod {
 public:
  // The two systems are the same equation, and must outlive the method.
  Esdirk(System& system, ImplicitSystem& implicit, ImplicitTableau tableau,
         bool relaxed);

  static int Registers(const ImplicitTableau& tableau) {
    return Newton::kRegisters + tableau.lower.stages() + 6;
  }

  const PreconditionerAge& age() const { return age_; }
  Register linearized() const { return linearized_; }

  // After linearized() has been restored.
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
