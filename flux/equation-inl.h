// What kernels need of an equation u_t + div f(u) = div f_v(u, grad u), on SIMD
// vectors. The part that set-up and the outputs see is in model.h.
#if defined(NSFR_FLUX_EQUATION_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_EQUATION_INL_H_
#undef NSFR_FLUX_EQUATION_INL_H_
#else
#define NSFR_FLUX_EQUATION_INL_H_
#endif

#include <concepts>

#include "flux/model.h"
#include "flux/normal-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// A compile-time list of types.
template <class... Types>
struct List {};

// Returns select.operator()<Type>() for the type at `index`, which must exist.
template <class First, class... Rest, class Select>
auto Pick(List<First, Rest...> /*list*/, int index, Select select) {
  if constexpr (sizeof...(Rest) > 0) {
    if (index != 0) return Pick(List<Rest...>(), index - 1, select);
  }
  if (index != 0) HWY_ABORT("A choice is not in its list.");
  return select.template operator()<First>();
}

enum class Precisions { kDouble, kDoubleAndSingle };

// An equation's row in the table of kernels. The kernels are compiled for these
// precisions and dimensions, with each of its Fluxes, and other cases are
// refused. Every entry lengthens the build, so list only what users need.
template <template <int> class Law, Precisions kPrecisions, int kFirst,
          int... kOthers>
struct Instances {
  using Laws = List<Law<kFirst>, Law<kOthers>...>;
  using First = Law<kFirst>;
  using Model = typename First::Model;
  static constexpr bool kHasSingle = kPrecisions != Precisions::kDouble;

  // The index in Laws of the equation in this dimension.
  static constexpr int PlaceOf(int dimension) {
    int place = 0;
    for (const int listed : {kFirst, kOthers...}) {
      if (listed == dimension) break;
      ++place;
    }
    return place;
  }
};

// The entropy at u + gamma d, per unit volume: one node's part of an
// EntropySample of integrators/system.h.
struct EntropyStep {
  Real change;  // NaN if that state is not physical.
  Real slope;   // The derivative of `change` in gamma.
  Real scale;   // The size of the entropy's terms, for judging round-off.
};

// The types of an equation's states, and the conversions between them. A State
// holds the conservative variables, their fluxes or the entropy variables. A
// Primitive is what a two-point flux reads, found once at each node.
template <class P>
concept HasStates = requires(const P physics, typename P::State u,
                             typename P::Primitive a, Axes<P::kDim> axes,
                             Real* stored) {
  requires std::same_as<typename P::State, Vector<P::kVariables>>;
  requires sizeof(a) == P::kPrimitiveSize * sizeof(Real);
  { physics.ToPrimitive(u) } -> std::same_as<typename P::Primitive>;
  { physics.ToState(a) } -> std::same_as<typename P::State>;
  // The Primitive that has these values of the Model's kState.
  { P::FromInputs(u) } -> std::same_as<typename P::Primitive>;
  // A Cartesian kernel reads vectors with their components rotated, so that its
  // line is the first axis.
  { P::ReadPrimitive(stored, axes) } -> std::same_as<typename P::Primitive>;
  { P::StoredIndex(0, axes) } -> std::integral;
  // A stored Primitive starts with the inputs, but has those of any transported
  // variables at its end. A Primitive is stored in two steps, so that their
  // loops stay short.
  physics.WriteAllButLogarithms(a, stored);
  P::WriteLogarithms(stored);
  // Whether the state starts with a density, its momentum and the energy. Only
  // then are there forces, stresses and a mean flow.
  { P::kHasMomentum } -> std::convertible_to<bool>;
  // The squared size of an error relative to a state, in any units.
  { physics.RelativeSquare(u, u) } -> std::same_as<Real>;
};

// The tests of whether a state is physical, and what the positivity limiter
// needs.
template <class P>
concept HasAdmissibleSet = requires(const P physics, typename P::State u,
                                    typename P::Primitive a) {
  { P::IsPhysical(a) } -> std::same_as<Mask>;
  { physics.IsPhysicalState(u) } -> std::same_as<Mask>;
  // The positive inputs of kState, which the limiter keeps positive. Each is
  // concave in the state wherever those before it are positive.
  { P::Positives(a) } -> std::same_as<Vector<P::kPositives>>;
  // SquaredSpeed(a) lies between half the square of WaveSpeed(a) and the whole
  // of it, and takes no square root.
  requires P::kPositives == 0 || requires { physics.SquaredSpeed(a); };
};

// An equation's convective fluxes, wave speeds and boundary conditions. Fluxes
// are linear in the normal, which need not have length 1.
template <class P>
concept HasFluxes = requires(const P physics, typename P::Primitive a,
                             GeneralNormal<P::kDim> normal) {
  { physics.Flux(a, normal) } -> std::same_as<typename P::State>;
  // The greatest wave speed of one state in any direction, and the greatest of
  // two states along a normal.
  { physics.WaveSpeed(a) } -> std::same_as<Real>;
  { physics.WaveSpeed(a, a, normal) } -> std::same_as<Real>;
  // Roe's dissipation |A| (outer - inner), for the flux Jacobian A between the
  // two states.
  { physics.Roe(a, a, normal) } -> std::same_as<typename P::State>;
  // An entropy-stable dissipation that can replace Roe's; see
  // gas/all_speed-inl.h.
  { physics.AllSpeed(a, a, normal, 1.0) } -> std::same_as<typename P::State>;
  // A List of two-point fluxes, whose first conserves entropy; see
  // two_point-inl.h.
  typename P::Fluxes;
  // A List of boundary conditions; see condition-inl.h.
  typename P::Conditions;
};

// What the entropy projection and relaxation need of an equation.
template <class P>
concept HasEntropy = requires(const P physics, typename P::State u,
                              typename P::Primitive a, Real* stored) {
  // Whether the entropy is u . u / 2, so that the entropy variables are u.
  { P::kQuadraticEntropy } -> std::convertible_to<bool>;
  { physics.Entropy(u) } -> std::same_as<Real>;
  { physics.ToEntropyVariables(u) } -> std::same_as<typename P::State>;
  // The two steps that store the Primitive of some entropy variables.
  physics.BeginFromEntropyVariables(u, stored);
  P::FinishFromEntropyVariables(stored);
  // The entropy variables at `a`, dotted with a change of the state.
  { physics.EntropyRate(a, u) } -> std::same_as<Real>;
  // Two parts whose sum is the change of entropy from u to u + gamma d.
  { physics.EntropyCarried(u, u, 1.0) } -> std::same_as<EntropyStep>;
  { physics.EntropyMade(u, u, 1.0) } -> std::same_as<EntropyStep>;
};

// What shock capturing needs.
template <class P>
concept HasSubcellFluxes = requires(const P physics, typename P::State u,
                                    typename P::Primitive a,
                                    GeneralNormal<P::kDim> normal) {
  // A quantity that jumps at every shock. If the equation has positives, it is
  // positive too.
  { physics.IndicatorVariable(u) } -> std::same_as<Real>;
  // The inverse of FromInputs(). Subcells reconstruct these values.
  { P::ToInputs(a) } -> std::same_as<typename P::State>;
  { physics.EntropyVariablesAt(a) } -> std::same_as<typename P::State>;
  // The least and the greatest eigenvalue along a normal.
  { physics.Speeds(a, normal) } -> std::same_as<Vector<2>>;
};

// P::Viscous<kEntropic> takes w, the entropy variables if kEntropic and the
// conservative ones otherwise. Its fluxes are those of the last kSize
// variables. A law with eddy viscosities lists them as EddyRates, and has the
// functions for them that flux/gas/viscous-inl.h has.
template <class V, class P>
concept ViscousLawOf = requires(
    const V viscous, const typename P::Model model, typename P::State w,
    typename P::Primitive a, std::array<typename P::State, P::kDim> gradient) {
  V(model);
  {
    viscous.Fluxes(w, gradient, /*eddy=*/nullptr, /*scale=*/Real())
    } -> std::same_as<std::array<Vector<V::kSize>, P::kDim>>;
  // The flux along a normal n, if the gradient is n times a jump in w.
  {
    viscous.FluxOfJump(w, w, Vector<P::kDim>(), nullptr)
    } -> std::same_as<Vector<V::kSize>>;
  { viscous.Diffusivity(a) } -> std::same_as<Real>;
};

// The integrands of the kMeans volume means in the history, named by kNames.
// Densities() gives them at any point from kPolynomials values that can be
// interpolated. Polynomials() gives those values, and may use the gradient of
// the first kDifferentiated variables.
template <class I, class P>
concept IntegrandsOf =
    requires(Vector<I::kVariables> u,
             std::array<Vector<I::kDifferentiated>, P::kDim> gradient) {
  I::kNames;
  {
    I::Densities(I::Polynomials(u, gradient))
    } -> std::same_as<Vector<I::kMeans>>;
};

// All that the kernels require of an equation. Burgers, in burgers-inl.h, is a
// short example. List a new equation in registry-inl.h and equations.bzl.
template <class P>
concept ConservationLaw = std::derived_from<typename P::Model, Model> &&
    std::constructible_from<P, typename P::Model> && HasStates<P> &&
    HasAdmissibleSet<P> && HasFluxes<P> && HasEntropy<P> &&
    HasSubcellFluxes<P> &&
    ViscousLawOf<typename P::template Viscous<false>, P> &&
    ViscousLawOf<typename P::template Viscous<true>, P> &&
    IntegrandsOf<typename P::Integrands, P>;

// How many transported variables a state has room for. They come last in it.
template <class Physics>
inline constexpr int kTransportedOf = [] {
  const int first =
      PlaceOf(Role::kTransported, Physics::Model::kState, Physics::kDim);
  return first < 0 ? 0 : Physics::kVariables - first;
}();

template <class Physics, bool kEntropic = false>
using ViscousOf = typename Physics::template Viscous<kEntropic>;

template <class Physics>
inline constexpr int kViscousSize = ViscousOf<Physics>::kSize;

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_EQUATION_INL_H_
