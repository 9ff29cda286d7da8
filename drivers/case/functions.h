// Compiles the formulas of a case into functions that check their own results.
#ifndef NSFR_DRIVERS_CASE_FUNCTIONS_H_
#define NSFR_DRIVERS_CASE_FUNCTIONS_H_

#include <memory>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "drivers/case/checked_formulas.h"
#include "drivers/case/domain.h"
#include "operators/element/forcing.h"

namespace nsfr {

// The compiled formulas of a case. A function that gives a state writes the
// inputs in the equation's kState: the primitive variables, for a gas. A
// function that the case does not give is empty.
struct CaseFunctions {
  PointFunction initial;
  // Set only if the gas starts from a checkpoint but its scalars from formulas.
  // Gives a gas at rest, of density and pressure 1, with those scalars.
  PointFunction initial_scalars;
  PointFunction exact;
  Forcing forcing;
  std::shared_ptr<FormulaErrors> errors;
};

// Compiles the case's formulas. `file` must outlive the functions. If
// `without_noise`, random() returns its mean, 0.5.
absl::StatusOr<CaseFunctions> MakeFunctions(const CaseFile& file,
                                            const Domain& domain,
                                            bool without_noise = false);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_FUNCTIONS_H_
