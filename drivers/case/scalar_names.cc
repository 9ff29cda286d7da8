#include "drivers/case/scalar_names.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_split.h"
#include "drivers/case/constants.h"
#include "drivers/text/formula.h"

namespace nsfr {

namespace {

// Those names in the outputs that are in no table.
constexpr char kOutputNames[] =
    "Points area blending_factor cf cp eddy_viscosity heat_flux nodal normal_x "
    "normal_y normal_z scalars shear_x shear_y shear_z u velocity y_plus";

}  // namespace

void CheckScalarNames(const Equation& equation, const pb::Case& spec,
                      const std::string& block, Rules& rules) {
  const Input& input = equation.traits->state.back();
  if (!input.per_scalar) return;
  const std::vector<std::string> names = equation.model->ScalarNames();
  const auto field = [&](size_t k) {
    return absl::StrCat(block, ".", equation.traits->chosen_by, "[", k,
                        "].name");
  };
  // The arguments of a source include the scalars themselves.
  std::vector<std::string> taken = equation.model->ArgumentNames();
  for (const absl::string_view name : absl::StrSplit(kOutputNames, ' '))
    taken.emplace_back(name);
  if (equation.rans) taken.emplace_back("wall_distance");
  if (spec.has_adapt() || !spec.mesh().refine().empty())
    taken.emplace_back("level");
  for (const Quantity& row : equation.model->DerivedQuantities(3))
    taken.push_back(row.name);
  for (const Formulas::Constant& constant : ConstantsOf(spec.physics()))
    taken.push_back(constant.name);
  for (size_t k = 0; k < names.size(); ++k) {
    const std::string& name = names[k];
    const auto require = [&](bool holds, const auto&... rule) {
      rules.Require(holds, field(k), "\"" + name + "\"", rule...);
    };
    rules.Given(!name.empty(), field(k));
    require(static_cast<int>(k) < input.count, "a case may have at most ",
            input.count, " scalars", equation.rans ? " beside rans" : "");
    require(name.size() <= 64 && NamesIn(name) == std::vector{name},
            "must be at most 64 letters, digits and underscores, and not start "
            "with a digit");
    require(std::ranges::count(names, name) == 1,
            "another scalar has that name");
    require(std::ranges::count(spec.let(), name, DefinedName) == 0,
            "a let has that name, and would hide the scalar from the source");
    require(std::ranges::count(taken, name) == 1 && !IsBuiltInName(name),
            "formulas or outputs use that name already. Choose another");
  }
}

}  // namespace nsfr
