// Checks that a case's models of turbulence suit each other and the flow.
#ifndef NSFR_DRIVERS_CASE_TURBULENCE_CHECKS_H_
#define NSFR_DRIVERS_CASE_TURBULENCE_CHECKS_H_

#include "absl/status/status.h"
#include "drivers/case/problem.h"

namespace nsfr {

// Refuses a model of the eddies, a wall model or a turbulent inlet in a case in
// which it cannot work, and Reynolds stresses that no flow has. Every rank must
// call it, and all get the same status.
absl::Status CheckTurbulence(const Problem& problem);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_TURBULENCE_CHECKS_H_
