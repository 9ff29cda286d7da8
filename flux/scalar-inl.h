// What the equations of one variable u share: the entropy u^2 / 2, and a
// constant viscosity that multiplies the Laplacian of u.
#if defined(NSFR_FLUX_SCALAR_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_SCALAR_INL_H_
#undef NSFR_FLUX_SCALAR_INL_H_
#else
#define NSFR_FLUX_SCALAR_INL_H_
#endif

#include "flux/equation-inl.h"
#include "flux/scalar_model.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The viscous law of a scalar equation: the flux is viscosity times grad u. See
// ViscousLawOf in equation-inl.h.
template <int Dim, bool kEntropic>
struct ScalarDiffusion {
  using Model = ScalarModel;
  using State = Vector<1>;
  static constexpr int kDim = Dim;
  static constexpr int kVariables = 1;
  static constexpr int kSize = 1;
  static constexpr bool kOfEntropyVariables = kEntropic;

  explicit ScalarDiffusion(const ScalarModel& model)
      : viscosity(model.viscosity) {}

  HWY_INLINE Real Diffusivity(const State& /*u*/) const {
    return Splat(viscosity);
  }

  HWY_INLINE std::array<State, Dim> Fluxes(
      const State& /*w*/, const std::array<State, Dim>& gradient,
      const Real* /*eddy*/ = nullptr, Real scale = Splat(1)) const {
    std::array<State, Dim> fluxes;
    for (int axis = 0; axis < Dim; ++axis) {
      fluxes[axis][0] = viscosity * scale * gradient[axis][0];
    }
    return fluxes;
  }

  HWY_INLINE State FluxOfJump(const State& /*w*/, const State& jump,
                              const Vector<Dim>& normal,
                              const Real* /*eddy*/) const {
    return {viscosity * Dot(normal, normal) * jump[0]};
  }

  double viscosity;
};

// The integrand u^2 / 2, whose mean the history calls the kinetic energy.
template <int Dim>
struct ScalarIntegrands {
  static constexpr int kDim = Dim;
  static constexpr int kVariables = 1;
  static constexpr std::array kNames = {"kinetic_energy"};
  static constexpr int kMeans = 1;
  static constexpr int kDifferentiated = 0;
  static constexpr int kPolynomials = 1;

  static HWY_INLINE Vector<1> Polynomials(
      const Vector<1>& u, const std::array<Vector<0>, Dim>& /*gradient*/) {
    return u;
  }
  static HWY_INLINE Vector<1> Densities(const Vector<1>& u) {
    return {0.5 * Square(u[0])};
  }
};

// The base of a scalar ConservationLaw. A subclass adds its Model, its fluxes,
// its wave speeds and its boundary conditions.
template <int Dim>
struct ScalarLaw {
  static constexpr int kDim = Dim;
  static constexpr int kVariables = 1;
  static constexpr int kPrimitiveSize = 1;
  static constexpr int kPositives = 0;
  static constexpr bool kHasMomentum = false;
  static constexpr bool kQuadraticEntropy = true;

  using State = Vector<1>;
  using Primitive = State;
  template <bool kEntropic>
  using Viscous = ScalarDiffusion<Dim, kEntropic>;
  using Integrands = ScalarIntegrands<Dim>;

  HWY_INLINE Primitive ToPrimitive(const State& u) const { return u; }
  HWY_INLINE State ToState(const Primitive& u) const { return u; }
  static HWY_INLINE Primitive FromInputs(const State& u) { return u; }
  static HWY_INLINE State ToInputs(const Primitive& u) { return u; }
  static HWY_INLINE Primitive
  ReadPrimitive(const Real* from, const Axes<Dim>& /*axes*/ = Axes<Dim>()) {
    return {*from};
  }
  static HWY_INLINE int StoredIndex(int /*variable*/,
                                    const Axes<Dim>& /*axes*/) {
    return 0;
  }
  static HWY_INLINE void WriteAllButLogarithms(const Primitive& u, Real* to) {
    *to = u[0];
  }
  static HWY_INLINE void WriteLogarithms(Real* /*node*/) {}
  HWY_INLINE Real RelativeSquare(const State& error, const State& u) const {
    return Square(error[0] / (1.0 + Abs(u[0])));
  }

  static HWY_INLINE Mask IsPhysical(const Primitive& u) {
    return Abs(u[0]) < Splat(ScalarModel::Greatest(kPrecision));
  }
  HWY_INLINE Mask IsPhysicalState(const State& u) const {
    return IsPhysical(u);
  }
  static HWY_INLINE Vector<0> Positives(const Primitive& /*u*/) { return {}; }
  HWY_INLINE Real IndicatorVariable(const State& u) const { return u[0]; }

  HWY_INLINE Real Entropy(const State& u) const { return 0.5 * Square(u[0]); }
  HWY_INLINE State ToEntropyVariables(const State& u) const { return u; }
  HWY_INLINE State EntropyVariablesAt(const Primitive& u) const { return u; }
  HWY_INLINE void BeginFromEntropyVariables(const State& v, Real* to) const {
    *to = v[0];
  }
  static HWY_INLINE void FinishFromEntropyVariables(Real* /*to*/) {}
  HWY_INLINE Real EntropyRate(const Primitive& u, const State& change) const {
    return u[0] * change[0];
  }
  HWY_INLINE EntropyStep EntropyCarried(const State& u, const State& d,
                                        double step) const {
    return {step * d[0] * u[0], d[0] * u[0], Entropy(u)};
  }
  HWY_INLINE EntropyStep EntropyMade(const State& /*u*/, const State& d,
                                     double step) const {
    return {0.5 * Square(step * d[0]), step * Square(d[0]), Splat(0)};
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_SCALAR_INL_H_
