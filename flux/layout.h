// The names, roles and places of the variables in a state.
#ifndef NSFR_FLUX_LAYOUT_H_
#define NSFR_FLUX_LAYOUT_H_

#include <span>
#include <string>
#include <vector>

#include "flux/input.h"

namespace nsfr {

// One named part of a state: a number, or a vector with a component for each
// axis.
//
// A state has two forms with the same layout. The solver stores the
// conservative variables. The case gives, and the outputs show, its inputs,
// such as density, velocity and pressure. The name is the input's.
struct Variable {
  std::string name;
  Role role;
  int first;  // The place of its first component in a state.
  int size;
  bool is_vector;
  bool positive;  // Whether the input must stay above zero.
};

// Says at which index of a state each variable is, for code outside the
// kernels. Equation::layouts has one for each dimension.
class Layout {
 public:
  Layout() = default;
  // The layout of a state that has these inputs. An input that is per_scalar
  // gives one variable for each of `scalar_names`.
  Layout(std::span<const Input> inputs, int dimension,
         std::span<const std::string> scalar_names = {});

  const std::vector<Variable>& variables() const { return variables_; }
  // The variables of Role::kTransported. They stand last in a state.
  std::span<const Variable> transported() const {
    return std::span(variables_).last(transported_);
  }
  // The passive scalars, which are the last of those.
  std::span<const Variable> scalars() const {
    return std::span(variables_).last(scalars_);
  }
  // The number of components in a state.
  int size() const { return static_cast<int>(roles_.size()); }
  Role RoleAt(int component) const { return roles_[component]; }

  // Whether the state has a density, a momentum and an energy. Only then may
  // the five functions below be called, which return indices in a state.
  bool has_momentum() const { return momentum_ >= 0; }
  int density() const { return density_; }
  int momentum(int axis) const { return momentum_ + axis; }
  int energy() const { return energy_; }
  // The indices of the velocity and the pressure among a state's inputs.
  int velocity(int axis) const { return momentum(axis); }
  int pressure() const { return energy_; }
  // The index of a RANS model's variable, in a state that has one.
  int nu_tilde() const { return transported().front().first; }

  // A name for each component, such as "velocity_x", with a `prefix`.
  std::vector<std::string> ComponentNames(const std::string& prefix = "") const;

 private:
  std::vector<Variable> variables_;
  std::vector<Role> roles_;  // The role of each component.
  size_t transported_ = 0;
  size_t scalars_ = 0;
  int density_ = -1;
  int momentum_ = -1;
  int energy_ = -1;
};

// The name of one component of a vector, such as "velocity_x".
std::string AlongAxis(const std::string& name, int axis);

}  // namespace nsfr

#endif  // NSFR_FLUX_LAYOUT_H_
