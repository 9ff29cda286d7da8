// Checks that the flows which a case asks of its inlets and outlets can exist.
#ifndef NSFR_DRIVERS_CASE_FLOW_CHECKS_H_
#define NSFR_DRIVERS_CASE_FLOW_CHECKS_H_

#include "absl/status/status.h"
#include "drivers/case/problem.h"

namespace nsfr {

// Refuses a supersonic velocity_inlet. In a steady case it also refuses rates
// that do not balance, or that are above what the total inlets can supply.
// Every rank must call it, and all get the same status.
absl::Status CheckFlows(const Problem& problem);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_FLOW_CHECKS_H_
