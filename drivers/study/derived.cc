#include "drivers/study/derived.h"

#include <limits>
#include <optional>
#include <vector>

#include "drivers/case/definitions.h"
#include "drivers/output/folder.h"
#include "drivers/study/history.h"
#include "drivers/text/formula.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

std::vector<std::string> ColumnsIn(const pb::Derived& derived) {
  std::vector<std::string> names = NamesIn(derived.formula());
  std::erase_if(names, IsBuiltInName);
  return names;
}

// The value of a name of the case, if it is a constant.
std::optional<double> ConstantOfRun(const Path& folder,
                                    const std::string& name) {
  const absl::StatusOr<CaseFile> file = ReadCase(folder / kCaseName, {});
  if (!file.ok()) return std::nullopt;
  absl::StatusOr<Formulas> formulas = ReadDefinitions(*file);
  if (!formulas.ok() || !AddStatelessOutput(*formulas, name).ok())
    return std::nullopt;
  const Expression expression = formulas->Compile();
  const Term& term = expression.terms()[expression.outputs()[0].term];
  return term.depends == 0 ? std::optional(term.value) : std::nullopt;
}

}  // namespace

absl::Status CheckFormula(const pb::Derived& derived) {
  for (const std::string& name : NamesIn(derived.formula())) {
    if (name == "x" || name == "y" || name == "z" || name == "t")
      return BadInput("a run has no one value of ", name,
                      ". Use the history's columns");
  }
  return Formulas(ColumnsIn(derived)).AddOutput(derived.formula());
}

absl::StatusOr<double> Derive(const pb::Derived& derived,
                              const std::map<std::string, double>& known,
                              const Path& folder) {
  const std::vector<std::string> names = ColumnsIn(derived);
  std::vector<double> values;
  for (const std::string& name : names) {
    absl::StatusOr<std::vector<double>> column =
        known.contains(name) ? std::vector{known.at(name)}
                             : ReadHistoryColumn(folder, name);
    if (const auto constant =
            column.ok() ? std::nullopt : ConstantOfRun(folder, name))
      column = std::vector{*constant};
    NSFR_RETURN_IF_ERROR(column.status());
    values.push_back(column->empty() ? std::numeric_limits<double>::quiet_NaN()
                                     : column->back());
  }
  Formulas formula(names);
  NSFR_RETURN_IF_ERROR(formula.AddOutput(derived.formula()));
  double value = 0;
  formula.Evaluate({}, 0, &value, values.data());
  return value;
}

}  // namespace nsfr
