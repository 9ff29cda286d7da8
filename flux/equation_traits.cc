#include "flux/equation_traits.h"

#include <algorithm>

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

template <class... Conditions>
std::vector<ConditionTraits> DescribeConditions(List<Conditions...> /*all*/) {
  return {{Conditions::kName, Conditions::kInputs,
           Conditions::kRefusalIfInviscid, Conditions::kNeedsMeanFlow,
           Conditions::kIsWall}...};
}

template <kernels::ConservationLaw Physics>
EquationTraits::Sizes SizesOf() {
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
  return {Physics::kVariables, Physics::kPrimitiveSize,
          kernels::kViscousSize<Physics>, Integrands::kPolynomials,
          std::span(Integrands::kNames).first(Integrands::kMeans)};
}

template <class... Laws>
std::array<EquationTraits::Sizes, 3> SizesOfAll(List<Laws...> /*laws*/) {
  std::array<EquationTraits::Sizes, 3> sizes = {};
  ((sizes[Laws::kDim - 1] = SizesOf<Laws>()), ...);
  return sizes;
}

template <class Listed>
EquationTraits Describe() {
  using Constants = typename Listed::Model;
  using Law = typename Listed::First;
  std::vector<const char*> positives;
  for (const Input& input : Constants::kState) {
    if (input.positive) positives.push_back(input.name);
  }
  return {.title = Constants::kTitle,
          .blocks = Constants::kBlocks,
          .state = Constants::kState,
          .source = Constants::kSource,
          .positives = positives,
          .quadratic_entropy = Law::kQuadraticEntropy,
          .has_momentum = Law::kHasMomentum,
          .has_single = Listed::kHasSingle,
          .sizes = SizesOfAll(typename Listed::Laws()),
          .fluxes = DescribeFluxes(typename Law::Fluxes()),
          .conditions = DescribeConditions(typename Law::Conditions()),
          .read = [](Settings& settings) -> std::shared_ptr<const Model> {
            return std::make_shared<Constants>(settings);
          }};
}

template <class... Listed>
std::vector<EquationTraits> DescribeAll(List<Listed...> /*equations*/) {
  return {Describe<Listed>()...};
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

const EquationTraits* FindEquation(std::string_view block) {
  for (const EquationTraits& traits : RegisteredEquations()) {
    for (const char* name : traits.blocks) {
      if (name == block) return &traits;
    }
  }
  return nullptr;
}

Equation ReadEquation(const EquationTraits& traits, Settings& settings) {
  const std::shared_ptr<const Model> model = traits.read(settings);
  Equation equation = {&traits, model, model->is_viscous(),
                       model->has_eddies()};
  for (int dimension = 1; dimension <= 3; ++dimension)
    equation.layouts[dimension - 1] =
        Layout(traits.state, dimension, model->ScalarNames());
  return equation;
}

}  // namespace nsfr
