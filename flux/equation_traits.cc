#include "flux/equation_traits.h"

#include <algorithm>
#include <deque>

#include "flux/packing-inl.h"
#include "flux/registry-inl.h"

namespace nsfr {

namespace {

// No kernel is called here, so any SIMD target will do.
namespace kernels = HWY_NAMESPACE;
using kernels::List;

template <class... Fluxes>
std::vector<FluxTraits> DescribeFluxes(List<Fluxes...> /*fluxes*/) {
  return {{Fluxes::kName, Fluxes::kConservesEntropy, Fluxes::kIsSplit}...};
}

// The same inputs for a case that has so many scalars. They last for ever.
std::span<const Input> Counted(std::span<const Input> inputs, int scalars) {
  static std::deque<std::vector<Input>> kept;
  for (Input& input : kept.emplace_back(inputs.begin(), inputs.end())) {
    if (input.per_scalar) input.count = scalars;
  }
  return kept.back();
}

template <class... Conditions>
std::vector<ConditionTraits> DescribeConditions(List<Conditions...> /*all*/,
                                                int scalars) {
  return {{Conditions::kName, Conditions::kChosenBy,
           Counted(Conditions::kInputs, scalars),
           Conditions::kRefusalIfInviscid, Conditions::kNeedsMeanFlow,
           Conditions::kIsWall, Conditions::kHasFriction,
           Conditions::kIsInlet}...};
}

template <kernels::ConservationLaw Physics>
EquationTraits::Sizes SizesOf(int absent) {
  using Integrands = typename Physics::Integrands;
  using Constants = typename Physics::Model;
  static_assert(SizeOf(Constants::kState, Physics::kDim) ==
                Physics::kVariables);
  static_assert(SizeOf(Constants::kSource, Physics::kDim) ==
                Physics::kVariables);
  static_assert(std::ranges::count(Constants::kState, true, &Input::positive) ==
                Physics::kPositives);
  // The kernels count on these places.
  static_assert(
      !Physics::kHasMomentum ||
      (PlaceOf(Role::kDensity, Constants::kState, Physics::kDim) == 0 &&
       PlaceOf(Role::kMomentum, Constants::kState, Physics::kDim) == 1 &&
       PlaceOf(Role::kEnergy, Constants::kState, Physics::kDim) ==
           Physics::kDim + 1));
  static_assert(Physics::kPositives <= kMostPositives);
  static_assert(Integrands::kMeans <= kMostMeans);
  return {Physics::kVariables - absent, Physics::kPrimitiveSize - absent,
          kernels::kViscousSize<Physics> - absent, Integrands::kPolynomials,
          std::span(Integrands::kNames).first(Integrands::kMeans)};
}

template <class... Laws>
std::array<EquationTraits::Sizes, 3> SizesOfAll(List<Laws...> /*laws*/,
                                                int absent) {
  std::array<EquationTraits::Sizes, 3> sizes = {};
  ((sizes[Laws::kDim - 1] = SizesOf<Laws>(absent)), ...);
  return sizes;
}

template <class Listed>
EquationTraits Describe(int scalars) {
  using Constants = typename Listed::Model;
  using Law = typename Listed::First;
  std::vector<const char*> positives;
  for (const Input& input : Constants::kState) {
    if (input.positive) positives.push_back(input.name);
  }
  const char* chosen_by = nullptr;
  if constexpr (requires { Constants::kChosenBy; })
    chosen_by = Constants::kChosenBy;
  const char* also_chosen_by = nullptr;
  if constexpr (requires { Constants::kAlsoChosenBy; })
    also_chosen_by = Constants::kAlsoChosenBy;
  return {.title = Constants::kTitle,
          .blocks = Constants::kBlocks,
          .chosen_by = chosen_by,
          .entries = scalars,
          .also_chosen_by = also_chosen_by,
          .state = Counted(Constants::kState, scalars),
          .source = Counted(Constants::kSource, scalars),
          .positives = positives,
          .quadratic_entropy = Law::kQuadraticEntropy,
          .has_momentum = Law::kHasMomentum,
          .has_single = Listed::kHasSingle,
          .sizes = SizesOfAll(typename Listed::Laws(),
                              kernels::SpareOf<Law>() + 1 - scalars),
          .fluxes = DescribeFluxes(typename Law::Fluxes()),
          .conditions = DescribeConditions(typename Law::Conditions(), scalars),
          .read = [](Settings& settings) -> std::shared_ptr<const Model> {
            return std::make_shared<Constants>(settings);
          }};
}

template <class... Listed>
std::vector<EquationTraits> DescribeAll(List<Listed...> /*equations*/) {
  std::vector<EquationTraits> all;
  const auto add = [&](EquationTraits (*describe)(int scalars), int spare) {
    for (int scalars = 1; scalars <= 1 + spare; ++scalars)
      all.push_back(describe(scalars));
  };
  (add(&Describe<Listed>, kernels::SpareOf<typename Listed::First>()), ...);
  return all;
}

template <class Traits>
std::optional<int> Find(const std::vector<Traits>& list,
                        std::string_view name) {
  for (int i = 0; i < std::ssize(list); ++i) {
    if (list[i].name == name) return i;
  }
  return std::nullopt;
}

}  // namespace

std::optional<int> EquationTraits::FindFlux(std::string_view name) const {
  const std::optional<int> named = Find(fluxes, name);
  return named ? named : Find(fluxes, kAnyOtherFlux);
}

std::optional<int> EquationTraits::FindCondition(std::string_view name) const {
  return Find(conditions, name);
}

std::span<const EquationTraits> RegisteredEquations() {
  static const std::vector<EquationTraits> all =
      DescribeAll(kernels::Equations());
  return all;
}

const EquationTraits* FindEquation(
    std::string_view block, absl::FunctionRef<int(const char* field)> count) {
  const EquationTraits* found = nullptr;
  for (const EquationTraits& traits : RegisteredEquations()) {
    if (std::ranges::count(traits.blocks, block) == 0 ||
        (traits.also_chosen_by != nullptr && count(traits.also_chosen_by) == 0))
      continue;
    if (traits.chosen_by == nullptr ? found == nullptr
                                    : count(traits.chosen_by) >= traits.entries)
      found = &traits;
  }
  return found;
}

Equation ReadEquation(const EquationTraits& traits, Settings& settings) {
  const std::shared_ptr<const Model> model = traits.read(settings);
  Equation equation = {&traits, model, model->is_viscous(),
                       model->has_eddy_viscosity(), model->has_rans()};
  for (int dimension = 1; dimension <= 3; ++dimension)
    equation.layouts[dimension - 1] =
        Layout(traits.state, dimension, model->ScalarNames());
  return equation;
}

}  // namespace nsfr
