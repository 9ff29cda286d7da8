// The registered equations as plain data, for the code that is not a kernel.
// All of it is derived from the list in registry-inl.h.
#ifndef NSFR_FLUX_EQUATION_TRAITS_H_
#define NSFR_FLUX_EQUATION_TRAITS_H_

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "flux/model.h"

namespace nsfr {

// Upper bounds, over all equations, on the number of quantities that must stay
// positive, and on the number of volume means in the history.
inline constexpr int kMostPositives = 4;
inline constexpr int kMostMeans = 4;

// The constants of a TwoPointFlux, which two_point-inl.h describes.
struct FluxTraits {
  const char* name;
  bool conserves_entropy;
  bool is_split;
};

// The constants of a boundary Condition, which condition-inl.h describes.
struct ConditionTraits {
  const char* name;
  const char* chosen_by;
  std::span<const Input> inputs;
  const char* refusal_if_inviscid;
  bool needs_mean_flow;
  bool is_wall;
  bool has_friction;
  bool is_inlet;
};

// The compile-time constants of one equation, which model.h and equation-inl.h
// describe. FindEquation() looks one up.
struct EquationTraits {
  // How many values a node stores, in one dimension. All are zero in a
  // dimension that the equation lacks.
  struct Sizes {
    int variables;
    int primitive;
    int viscous_flux;
    int polynomials;  // The interpolated values from which the means follow.
    std::span<const char* const> means;
  };

  bool HasDimension(int dimension) const {
    return sizes[dimension - 1].variables > 0;
  }

  // The index in `fluxes`, or in `conditions`, of the first entry with this
  // name. FindFlux() falls back on a flux named kAnyOtherFlux.
  std::optional<int> FindFlux(std::string_view name) const;
  std::optional<int> FindCondition(std::string_view name) const;

  const char* title;
  std::span<const char* const> blocks;
  // If not null, a case has this equation only if its block gives this field,
  // and gives it `entries` times.
  const char* chosen_by;
  int entries;
  const char* also_chosen_by;  // If not null, a field that it must give too.
  std::span<const Input> state;
  std::span<const Input> source;
  std::vector<const char*> positives;  // The names of the positive inputs.
  bool quadratic_entropy;
  bool has_momentum;
  bool has_single;             // Whether there are kernels in single precision.
  std::array<Sizes, 3> sizes;  // In 1D, 2D and 3D.
  std::vector<FluxTraits> fluxes;
  std::vector<ConditionTraits> conditions;
  std::shared_ptr<const Model> (*read)(Settings& settings);
};

// Every equation that a case can choose. An equation whose case chooses the
// number of scalars is listed once for each number.
std::span<const EquationTraits> RegisteredEquations();

// The equation that a field of the case's `physics` chooses, or null. `count`
// is Settings::Count() of that block. If it gives more scalars than are
// allowed, the result is the equation with the most.
const EquationTraits* FindEquation(
    std::string_view block, absl::FunctionRef<int(const char* field)> count =
                                [](const char*) { return 0; });

// A registered equation with its constants.
struct Equation {
  const EquationTraits* traits = nullptr;
  std::shared_ptr<const Model> model;
  bool viscous = false;
  bool eddies = false;
  bool rans = false;
  std::array<Layout, 3> layouts = {};  // In 1D, 2D and 3D.
};

// Reads an equation's constants from its block of the case. `settings` records
// any broken rule, and `traits` must outlive the result.
Equation ReadEquation(const EquationTraits& traits, Settings& settings);

}  // namespace nsfr

#endif  // NSFR_FLUX_EQUATION_TRAITS_H_
