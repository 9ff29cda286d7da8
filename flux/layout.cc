#include "flux/layout.h"

#include "basis/defect.h"

namespace nsfr {

Layout::Layout(std::span<const Input> inputs, int dimension,
               std::span<const std::string> scalar_names)
    : density_(PlaceOf(Role::kDensity, inputs, dimension)),
      momentum_(PlaceOf(Role::kMomentum, inputs, dimension)),
      energy_(PlaceOf(Role::kEnergy, inputs, dimension)) {
  const auto add = [&](const std::string& name, const Input& input,
                       int components) {
    if (input.role == Role::kTransported) {
      ++transported_;
    } else if (transported_ > 0) {
      Defect(name + " follows a transported variable");
    }
    variables_.push_back(
        {name, input.role, size(), components, input.per_axis, input.positive});
    roles_.insert(roles_.end(), components, input.role);
  };
  for (const Input& input : inputs) {
    if (!input.per_scalar) {
      add(input.name, input, input.Size(dimension));
      continue;
    }
    for (const std::string& name : scalar_names) add(name, input, 1);
    scalars_ = scalar_names.size();
  }
}

std::vector<std::string> Layout::ComponentNames(
    const std::string& prefix) const {
  std::vector<std::string> names;
  for (const Variable& variable : variables_) {
    const std::string name = prefix + variable.name;
    for (int i = 0; i < variable.size; ++i)
      names.push_back(variable.is_vector ? AlongAxis(name, i) : name);
  }
  return names;
}

std::string AlongAxis(const std::string& name, int axis) {
  return name + "_" + "xyz"[axis];
}

}  // namespace nsfr
