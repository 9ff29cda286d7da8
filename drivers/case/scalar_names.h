// The rules on the number and the names of the scalars of a case.
#ifndef NSFR_DRIVERS_CASE_SCALAR_NAMES_H_
#define NSFR_DRIVERS_CASE_SCALAR_NAMES_H_

#include <string>

#include "drivers/case/case.pb.h"
#include "drivers/case/rules.h"
#include "flux/equation_traits.h"

namespace nsfr {

// A name must suit formulas, columns and JSON, and must mean nothing else in
// any of them. `block` is the path of the equation's block.
void CheckScalarNames(const Equation& equation, const pb::Physics& physics,
                      const std::string& block, Rules& rules);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_SCALAR_NAMES_H_
