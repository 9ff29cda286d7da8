// From a valid case to the plain options of the packages below.
#ifndef NSFR_DRIVERS_CASE_OPTIONS_H_
#define NSFR_DRIVERS_CASE_OPTIONS_H_

#include "drivers/case/case.pb.h"
#include "integrators/stepper.h"
#include "operators/element/scheme.h"

namespace nsfr {

Scheme MakeScheme(const pb::Case& spec, const Equation& equation,
                  int dimension);
StepperOptions MakeStepperOptions(const pb::Case& spec, int dimension);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_OPTIONS_H_
