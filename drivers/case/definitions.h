// The names that a case's `let` defines, and the constants of its physics.
#ifndef NSFR_DRIVERS_CASE_DEFINITIONS_H_
#define NSFR_DRIVERS_CASE_DEFINITIONS_H_

#include <algorithm>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "drivers/case/case_file.h"
#include "drivers/case/constants.h"
#include "drivers/case/physics.h"
#include "drivers/case/tables.h"
#include "drivers/text/formula.h"

namespace nsfr {

// Returns the case's `let` definitions, tables and physical constants as
// Formulas with no outputs yet. The arguments of those Formulas are the
// quantities of the state, such as the density.
inline absl::StatusOr<Formulas> ReadDefinitions(const CaseFile& file) {
  const absl::StatusOr<Equation> equation =
      MakeEquation(file.spec, file.origin, std::nullopt);
  if (!equation.ok()) return equation.status();
  Formulas definitions(equation->model->ArgumentNames(),
                       equation->model->ScalarNames().size());
  for (const Formulas::Constant& constant : ConstantsOf(file.spec.physics())) {
    // Even a definition that comes after a use hides the constant.
    if (std::ranges::count(file.spec.let(), constant.name, DefinedName) == 0)
      definitions.AddConstant(constant);
  }
  for (int i = 0; i < file.spec.table_size(); ++i) {
    const auto table = ReadTable(file, i);
    if (!table.ok()) return table.status();
    if (const absl::Status status = definitions.AddTable(*table); !status.ok())
      return file.origin.Refuse(absl::StrCat("table[", i, "].name"),
                                "\"" + (*table)->name() + "\"",
                                status.message());
  }
  for (int i = 0; i < file.spec.let_size(); ++i) {
    const std::string& let = file.spec.let(i);
    if (const absl::Status status = definitions.Define(let); !status.ok()) {
      return file.origin.Refuse(absl::StrCat("let[", i, "]"), "\"" + let + "\"",
                                status.message());
    }
  }
  return definitions;
}

// Adds `formula` as an output, and returns an error if it depends on the state.
inline absl::Status AddStatelessOutput(Formulas& formulas,
                                       const std::string& formula) {
  if (absl::Status status = formulas.AddOutput(formula); !status.ok())
    return status;
  const std::vector<std::string> used = formulas.ArgumentsOfLast();
  if (used.empty()) return absl::OkStatus();
  return BadInput(
      "\"", used[0],
      "\" is not defined here: only a source's own formulas may use "
      "the state");
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_DEFINITIONS_H_
