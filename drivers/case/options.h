// Converts a validated case into the plain option structs of the solver.
#ifndef NSFR_DRIVERS_CASE_OPTIONS_H_
#define NSFR_DRIVERS_CASE_OPTIONS_H_

#include "drivers/case/case.pb.h"
#include "integrators/stepper.h"
#include "operators/element/scheme.h"

namespace nsfr {

// The options of the spatial discretization.
Scheme MakeScheme(const pb::Case& spec, const Equation& equation,
                  int dimension);
// The options of the time stepper, including the rule for the step size.
StepperOptions MakeStepperOptions(const pb::Case& spec, int dimension);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_OPTIONS_H_
