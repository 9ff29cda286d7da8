// The viscous fluxes of the Navier-Stokes equations, as functions of some
// variables w and their gradient. These are the conservative variables or, for
// a proof of stability, the entropy variables.
#if defined(NSFR_FLUX_GAS_VISCOUS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_GAS_VISCOUS_INL_H_
#undef NSFR_FLUX_GAS_VISCOUS_INL_H_
#else
#define NSFR_FLUX_GAS_VISCOUS_INL_H_
#endif

#include <algorithm>

#include "flux/equation-inl.h"
#include "flux/gas/eddy_viscosity-inl.h"
#include "flux/gas/euler-inl.h"
#include "flux/gas/sutherland-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// The viscous law of a gas: Newtonian stress with Stokes's hypothesis, and
// Fourier's heat flux. Its argument w is the entropy variables if kEntropic,
// and otherwise the conservative ones. See ViscousLawOf in equation-inl.h.
template <int Dim, bool kEntropic>
struct NewtonianFluid {
  using Model = GasModel;
  using Gas = Euler<Dim>;
  // A law that adds scalars derives from this one.
  using OfGasAlone = NewtonianFluid;
  using State = typename Gas::State;
  using Gradient = std::array<State, Dim>;  // [axis][variable]

  // Mass does not diffuse, so a flux holds momentum and energy alone.
  static constexpr int kSize = Dim + 1;
  static constexpr int kDim = Dim;
  static constexpr int kVariables = Gas::kVariables;
  static constexpr bool kOfEntropyVariables = kEntropic;
  using Flux = Vector<kSize>;
  // The eddy-viscosity models, in the order of EddyModel::Kind.
  using EddyRates = List<SmagorinskyRate, WaleRate, VremanRate, SigmaRate>;

  explicit NewtonianFluid(const GasModel& model)
      : NewtonianFluid(model.fluid) {}

  explicit NewtonianFluid(const Fluid& fluid)
      : gas(fluid),
        viscosity(fluid.viscosity),
        conduction(gas.gas_gamma * gas.heat_capacity / fluid.prandtl),
        relative_temperature_unit(fluid.temperature_unit /
                                  fluid.reference_temperature),
        sutherland_ratio(fluid.sutherland_ratio),
        sutherland(fluid.sutherland),
        eddy_factor(fluid.eddies.factor),
        eddy_conduction(gas.gas_gamma / fluid.eddies.prandtl) {}

  static int EddyRateOf(const GasModel& model) {
    return model.fluid.eddies.kind - EddyModel::kSmagorinsky;
  }

  static HWY_INLINE Flux Join(const Vector<Dim>& traction, Real energy) {
    return Generate<kSize>(
        [&](int i) NSFR_INLINE { return i < Dim ? traction[i] : energy; });
  }

  // The dynamic viscosity at theta = P / rho.
  HWY_INLINE Real Viscosity(Real theta) const {
    if (!sutherland) return Splat(viscosity);
    return SutherlandViscosity(viscosity, sutherland_ratio,
                               relative_temperature_unit * theta);
  }

  // The greater of the kinematic diffusivities of momentum and of heat.
  HWY_INLINE Real Diffusivity(const typename Gas::Primitive& node) const {
    return std::max(4.0 / 3, conduction * gas.gamma_less_one) *
           Viscosity(node.theta) * Reciprocal(node.density);
  }

  // The primitive quantities that the viscous fluxes need, which Derive() finds
  // from w.
  struct Derived {
    // 1 / density or, for entropy variables, 1 / b with b = -w_E.
    Real inverse;
    Vector<Dim> velocity;
    Real theta;  // pressure / density
  };

  HWY_INLINE Derived Derive(const State& w) const {
    const Real inverse = Reciprocal(kEntropic ? -w[Gas::kEnergy] : w[0]);
    const Vector<Dim> velocity = Scaled(inverse, Gas::Momentum(w));
    const Real internal_energy =
        kEntropic ? inverse
                  : w[Gas::kEnergy] * inverse - 0.5 * Dot(velocity, velocity);
    return {inverse, velocity, gas.gamma_less_one * internal_energy};
  }

  HWY_INLINE Real Density(const State& w) const {
    if (!kEntropic) return w[0];
    Vector<Gas::kPrimitiveSize> primitive;
    gas.BeginFromEntropyVariables(w, primitive.data());
    Gas::FinishFromEntropyVariables(primitive.data());
    return primitive[0];
  }

  // w with its velocity and theta replaced.
  HWY_INLINE State With(const State& w, const Vector<Dim>& velocity,
                        Real theta) const {
    if (kEntropic) {
      const Real b = gas.gamma_less_one / theta;
      return Gas::Join(w[0], Scaled(b, velocity), -b);
    }
    return Scaled(w[0], Gas::Join(Splat(1), velocity,
                                  gas.heat_capacity * theta +
                                      0.5 * Dot(velocity, velocity)));
  }

  // The derivative of the velocity, divided by `state.inverse`, from the
  // `derivative` of w.
  static HWY_INLINE Vector<Dim> VelocityDerivative(const Derived& state,
                                                   const State& derivative) {
    return PlusScaled(Gas::Momentum(derivative),
                      kEntropic ? derivative[Gas::kEnergy] : -derivative[0],
                      state.velocity);
  }

  // The derivative of the internal energy, divided by `state.inverse`. `shear`
  // is the result of VelocityDerivative().
  static HWY_INLINE Real EnergyDerivative(const State& w, const Derived& state,
                                          const State& derivative,
                                          const Vector<Dim>& shear) {
    const Real last = derivative[Gas::kEnergy];
    if (kEntropic) return state.inverse * last;
    return last - w[Gas::kEnergy] * state.inverse * derivative[0] -
           Dot(state.velocity, shear);
  }

  // The viscosity and the conductivity, times state.inverse.
  HWY_INLINE Vector<2> Factors(const Derived& state, const Real* eddy) const {
    const Real mu = Viscosity(state.theta) * state.inverse;
    const Real kappa = conduction * gas.gamma_less_one * mu;
    if (eddy == nullptr) return {mu, kappa};
    const Real added = *eddy * state.inverse;
    return {mu + added, kappa + eddy_conduction * added};
  }

  // The kinematic eddy viscosity, over the squared filter width.
  template <class Rate>
  HWY_INLINE Real EddyRate(const State& w, const Gradient& gradient) const {
    const Derived state = Derive(w);
    Tensor g = {};
    Unrolled<Dim>([&](int axis) NSFR_INLINE {
      Write(VelocityDerivative(state, gradient[axis]), g[axis].data());
    });
    if (!kSingle) return eddy_factor * state.inverse * Rate::Of(g);
    // A model takes sixth powers, which in SI units could overflow a float.
    const Real size =
        Sqrt(Dot(g[0], g[0]) + Dot(g[1], g[1]) + Dot(g[2], g[2]) + kTiny);
    Unrolled<Dim>([&](int axis) NSFR_INLINE {
      g[axis] = Scaled(Reciprocal(size), g[axis]);
    });
    return eddy_factor * state.inverse * size * Rate::Of(g);
  }

  // What a unit of kinematic eddy viscosity adds to Diffusivity(). The modelled
  // stress is quadratic in the gradient, so a disturbance feels it twice.
  double EddyDiffusivity() const { return std::max(8.0 / 3, eddy_conduction); }

  // `scale` times the flux along each axis. `eddy` is the dynamic eddy
  // viscosity, or null.
  HWY_INLINE std::array<Flux, Dim> Fluxes(const State& w,
                                          const Gradient& gradient,
                                          const Real* eddy = nullptr,
                                          Real scale = Splat(1)) const {
    const Derived state = Derive(w);
    const Vector<2> factors = Scaled(scale, Factors(state, eddy));
    std::array<Vector<Dim>, Dim> shear;  // [axis][component]
    Vector<Dim> energy_derivative;
    Unrolled<Dim>([&](int axis) NSFR_INLINE {
      shear[axis] = VelocityDerivative(state, gradient[axis]);
      energy_derivative[axis] =
          EnergyDerivative(w, state, gradient[axis], shear[axis]);
    });
    const Real mu = factors[0];
    Real divergence = shear[0][0];
    Unrolled<Dim - 1>([&](int i)
                          NSFR_INLINE { divergence += shear[i + 1][i + 1]; });

    std::array<Flux, Dim> fluxes;
    Unrolled<Dim>([&](int axis) NSFR_INLINE {
      Real energy = factors[1] * energy_derivative[axis];
      Unrolled<Dim>([&](int i) NSFR_INLINE {
        Real strain = shear[axis][i] + shear[i][axis];
        if (i == axis) strain -= (2.0 / 3) * divergence;
        fluxes[axis][i] = mu * strain;
        energy += fluxes[axis][i] * state.velocity[i];
      });
      fluxes[axis][Dim] = energy;
    });
    return fluxes;
  }

  // In an axisymmetric flow div q gains v / r, for the radial velocity v.
  // Returns a gradient with which Fluxes() includes that. It has v / r taken
  // from both rates of stretching, which changes the stress by -(2/3) mu v / r,
  // and has the same temperature gradient.
  HWY_INLINE Gradient WithHoopStrain(const State& w, Gradient gradient,
                                     Real inverse_radius) const {
    const Real change = -w[2] * inverse_radius;
    Unrolled<Dim>([&](int axis) NSFR_INLINE {
      gradient[axis][1 + axis] += change;
      if (!kEntropic)
        gradient[axis][Gas::kEnergy] += change * Derive(w).velocity[axis];
    });
    return gradient;
  }

  // The flux along a normal n, if the gradient is n times `jump`.
  HWY_INLINE Flux FluxOfJump(const State& w, const State& jump,
                             const Vector<Dim>& normal,
                             const Real* eddy) const {
    const Derived state = Derive(w);
    const Vector<Dim> shear = VelocityDerivative(state, jump);
    const Vector<2> factors = Factors(state, eddy);
    const Real square = Dot(normal, normal);
    const Vector<Dim> traction =
        PlusScaled(Scaled(factors[0] * square, shear),
                   factors[0] * ((1.0 / 3) * Dot(shear, normal)), normal);
    return Join(traction, factors[1] * (square * EnergyDerivative(
                                                     w, state, jump, shear)) +
                              Dot(traction, state.velocity));
  }

  Gas gas;
  double viscosity;
  double conduction;  // The heat flux is -conduction mu grad(theta).
  double relative_temperature_unit;
  double sutherland_ratio;
  bool sutherland;
  double eddy_factor;
  // The modelled heat flux is -eddy_conduction mu_t grad(internal energy).
  double eddy_conduction;
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_GAS_VISCOUS_INL_H_
