#include "mesh/formats/cgns_conditions.h"

#include <algorithm>

#include "absl/strings/match.h"

namespace nsfr {

namespace {

bool IsStandardType(const std::string& type) {
  return absl::StartsWith(type, "BC") && !absl::StartsWith(type, "BCType") &&
         type != "BCGeneral";
}

}  // namespace

CgnsCondition CgnsCondition::Read(const CgnsNode& base,
                                  const CgnsNode& condition) {
  CgnsCondition read = {.has_type = IsStandardType(condition.text)};
  const auto add = [&](const std::string& name) {
    if (!name.empty() && std::ranges::count(read.names, name) == 0)
      read.names.push_back(name);
  };
  const std::string& family = condition["FamilyName"].text;
  // Pointwise gives this family to whatever has none.
  if (family != "Unspecified") {
    for (const CgnsNode& node : base.children) {
      if (node.label != "Family_t" || node.name != family) continue;
      read.has_type |= IsStandardType(node["FamilyBC_t"].text);
      for (const CgnsNode* group : node.All("FamilyName_t")) add(group->text);
    }
    add(family);
  }
  read.names.push_back(condition.name);
  for (const CgnsNode* other : condition.All("AdditionalFamilyName_t"))
    add(other->text);
  return read;
}

}  // namespace nsfr
