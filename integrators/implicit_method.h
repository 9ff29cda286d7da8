// What the stepper needs of a method whose stages must be solved for.
#ifndef NSFR_INTEGRATORS_IMPLICIT_METHOD_H_
#define NSFR_INTEGRATORS_IMPLICIT_METHOD_H_

#include "absl/status/status.h"
#include "integrators/step_times.h"
#include "integrators/system.h"

namespace nsfr {

class ImplicitMethod {
 public:
  virtual ~ImplicitMethod() = default;

  // As RungeKutta's.
  virtual Register result() const = 0;

  // As RungeKutta's, with an error estimate. The stages are solved to well
  // within `error`, the error that the step may make, or 0 if that is unknown.
  virtual absl::Status EvaluateStages(const StepTimes& times, double error) = 0;
};

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_IMPLICIT_METHOD_H_
