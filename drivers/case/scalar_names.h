// The rules on the number and the names of the scalars of a case.
#ifndef NSFR_DRIVERS_CASE_SCALAR_NAMES_H_
#define NSFR_DRIVERS_CASE_SCALAR_NAMES_H_

#include <string>

#include "drivers/case/case.pb.h"
#include "drivers/case/rules.h"
#include "flux/equation_traits.h"

namespace nsfr {

// Checks that there are not too many scalars, and that each name is valid in
// formulas, CSV columns and JSON, and is not already used in any of them.
// `block` is the path of the equation's block, such as "physics.euler".
// Failures go to `rules`.
void CheckScalarNames(const Equation& equation, const pb::Case& spec,
                      const std::string& block, Rules& rules);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_SCALAR_NAMES_H_
