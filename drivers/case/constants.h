// The constants of a case's physics that its formulas may use.
#ifndef NSFR_DRIVERS_CASE_CONSTANTS_H_
#define NSFR_DRIVERS_CASE_CONSTANTS_H_

#include <vector>

#include "drivers/case/case.pb.h"
#include "drivers/text/formula.h"

namespace nsfr {

// Returns the constants `gas_gamma`, `gas_constant`, `mach` and `reynolds`,
// each with its value in this physics or the reason why it has none.
std::vector<Formulas::Constant> ConstantsOf(const pb::Physics& physics);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_CONSTANTS_H_
