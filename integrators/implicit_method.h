// What the stepper needs of a method whose stages must be solved for.
#ifndef NSFR_INTEGRATORS_IMPLICIT_METHOD_H_
#define NSFR_INTEGRATORS_IMPLICIT_METHOD_H_

#include "absl/status/status.h"
#include "integrators/step_times.h"
#include "integrators/system.h"

namespace nsfr {

// The implicit counterpart of RungeKutta. For each attempt at a step, the
// Stepper calls EvaluateStages() and then System::Conclude().
class ImplicitMethod {
 public:
  virtual ~ImplicitMethod() = default;

  // The register that holds u + d after an unrelaxed step. After a relaxed step
  // it is free, and the stepper forms u + gamma d there.
  virtual Register result() const = 0;

  // Solves and evaluates every stage of one step, and forms the direction d and
  // an error estimate. The state u is unchanged, even if a solve fails. `error`
  // is the error that the step may make, or 0 if that is unknown, and the
  // stages are solved to well within it.
  virtual absl::Status EvaluateStages(const StepTimes& times, double error) = 0;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_IMPLICIT_METHOD_H_
